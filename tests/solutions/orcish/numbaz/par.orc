a 10 64
\ Ten, sixteen, a hundred. \
