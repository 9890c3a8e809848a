F tn
: tn a * ; :
: tw D + ; :
: rk D tn s tw tw + ; :
: gl D sq s rk + ; :
: py gl 31 + ; :
\ tn multiplied by sixteen. All after it had to be taught again. \
