: go
  D i 1 - 2 1 Q 2 3 Q Z 5c S 8034 8047 R 5c S 51 S 20 S 6c S 5c S 1 1 bf1b t ;
  8015 6b 77 20 6b 77 20 3f 20 78 20 6f 67 20 3f bf24 e 1 3 :
b 1 i go r 1 - r r t
h | I @ o o > i s t ; |
: wk
  3 % 1 > i 1 % 2 < i 2 1 Q ; t 0 t
  8048 20 l  D } bf07 20 l  10 % i E 1 2 Q H H A . H H 8 << + + t
  D S D 8 >> S { ; ` , :
1 10 Q wk
\ Two letters. The first, go, does nothing but pass itself on, and leaves each Orc asking
  for the second. So the work in wk is heard while go is still on its way.
  The search for the biggest leaves every cell on the sak, to be added at one turn each. \
