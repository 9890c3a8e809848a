: lt 1+ D D * * ; :
\ It is the cube of n + 1. \
