a 10 64
\ A comment costs a turn, so it goes last. \
