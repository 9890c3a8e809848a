F s1
h | D @ 1 + s ! ; |
: g0 8000 s l 3 2 Q 2 3 Q ( 0 H D S C . H + S 1 ) ` , :
: nx
  5c S D 8 * Z 67 S 0 Z  1 - D 1 Q D 3 Q
  D i 5c S 8041 8051 R 5c S 6c S 5c S t ;
  20 78 6e 20 30 67 20 3f bf24 8 bf20 1 3 bf1b bf1f 2 :
9 3 Q 7 nx
H k#  7 3 Q  8 2 Q
k# 3 * 2 / S fa S
: ne H k# H - 3 * 2 / + S fa S ; :
: pr o + D S fa S ; :
: go ne H H k# <
  i 1 s pr pr ( pr H . H k# >= 0 = )  3 -
  E ffff s pr pr ( pr H . H k# >= ) 2 + t
  0 3 Q S ; :
go
\ Guess from k, correct the guess by the count, then walk with three questions on the ring at once. \
