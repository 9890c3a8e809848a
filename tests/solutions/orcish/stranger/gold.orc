F py
: py 7+ D * ; :
\ Mended, the whole heap is the square of n + 7. \
