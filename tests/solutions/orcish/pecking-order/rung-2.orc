h | D @ 1+ s ! D @ 1+ s ! ; |
: gg 8000 s l 3 2Q 2 3Q ( 0 H D S C . H + S 1 ) ` , :
| 20 78 20 67 67 20 3f bf24 7 bf20 1 3 bf1b bf1f 2 |
: nx D 1Q D i D 3Q 5cS 803c 804b R 5cS 6cS 20S D 4* Z 800f Z 5cS 1- ' nx t ; :
6 nx
0 %k
h | 0 2 Q H D 80 Q  7 3 Q 8 2 Q  3 * 2 / S fa S
  H %k H - 3 * 2 / + S fa S  H H %k <
  i 1 + D S fa S 1 + S fa S ( H 2 + S fa S H %k < ) H 2 -
  E 1 - D S fa S 1 - S fa S ( H 2 - S fa S H %k >= ) H 1 + t
  0 3 Q S  H H H . . . ; | 8 l
\ Each Orc is made to ask for the lesson, which then takes Grub one turn to say.
  Guess from k, correct the guess by the count, then walk with three questions on the ring at once. \
