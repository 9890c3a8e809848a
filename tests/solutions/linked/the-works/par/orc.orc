h | H 10 * H + N Z ; | 8 l
\ Two bytes make the number, and the key is under it. \
