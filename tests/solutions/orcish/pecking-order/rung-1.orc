h | D @ 1+ s ! ; |
: gg 8000 s l 3 2Q 2 3Q ( 0 H D S C . H + S 1 ) ` , :
| 20 78 20 67 67 20 3f bf24 7 bf20 1 3 bf1b bf1f 2 |
: nx D 1Q D i D 3Q 5cS 8036 8045 R 5cS 6cS 20S D 8* Z 8009 Z 5cS 1- ' nx t ; :
6 nx
0 %k
: ak 80 I >> o + S fa S H H %k < i s t . ; :
h | 0 2 Q H 80 Q  7 3 Q 8 2 Q  0 ' ak 8 l  0 3 Q S ; | 8 l
\ Each Orc counts his own sizes, from a lesson that he is made to ask for.
  Eight questions round the ring halve the range, and C answers them. \
