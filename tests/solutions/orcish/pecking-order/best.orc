h | D @ 1+ s ! D @ 1+ s ! ; |
: gg 8000 s l 3 2Q 2 3Q ( 0 H D S C . H + S 1 ) ` , :
| 20 78 20 67 67 20 3f bf24 7 bf20 1 3 bf1b bf1f 2 |
: nx D 1Q D i D 3Q 5cS 803c 804b R 5cS 6cS 20S D 4* Z 800f Z 5cS 1- ' nx t ; :
6 nx
' H 8 l  7 3 Q  8 2 Q
h | D I ! 3 * 2 / S fa S ; | 8 l
h | H H I @ - 4 * 3 / - S fa S ; |  8 l
0 %k
h | 7 I - @ D 80 Q >= 1 O s o + D S fa S o + S fa S
  I i H H H + + . t
  1 + i ( H 2 + S fa S H %k < ) H 2 -
  E ( H 2 - S fa S H %k >= ) H 1 + t
  0 3 Q S 7 3 Q ; |
} ' H 10 l { 8 l
\ All eight guesses go round the ring together, and then all eight corrections.
  Each walk sets out before the spare answers of the last one have come home. \
