( H 100 * H + N Z 1 )
\ Two bytes make the number, and the key is under it. \
