F s1
h | D @ 1 + s ! ; |
: g0 8000 s l 3 2 Q 2 3 Q ( 0 H D S C . H + S 1 ) ` , :
: nx
  5c S D 8 * Z 67 S 0 Z  1 - D 1 Q D 3 Q
  D i 5c S 8041 8051 R 5c S 6c S 5c S t ;
  20 78 6e 20 30 67 20 3f bf24 8 bf20 1 3 bf1b bf1f 2 :
9 3 Q 7 nx
H k#  7 3 Q  8 2 Q
0 h | 80 I >> o + S fa S H H k# < i s t . ; | 8 l
0 3 Q S
\ The same search, but each Orc is made to ask for the lesson, which then takes Grub one turn to say. \
