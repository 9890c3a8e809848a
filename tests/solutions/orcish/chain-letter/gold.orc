2 3 Q  a Z
1 Z 3 Z 51 S 20 S 20 Z 78 Z 6e Z 20 Z 6f Z 67 Z 20 Z 3f Z bf24 Z 8 Z 6c S 5c S
h | I @ + ; |  h | D I @ < i . I @ t ; |
: go
  D i 1 - 2 1 Q 2 3 Q Z 5c S 8058 8067 R 5c S 6c S 5c S 0 ; t
  1 2 Q H A 8015 H l  H H 8 << + +  D S D 8 >> S  0 801b 20 l ;
  6f 67 20 6f 67 20 3f bf24 7 bf20 1 3 bf1b bf1f 2 ` , ` , :
: nx 0 1 Q ; :
2 1 Q
5c S 67 S 6f S 20 S 5c S 20 S
0 8015 20 l  D S D 8 >> S  0 801b 20 l
\ Pass it on first, and add afterwards. Each Orc recites a few numbaz that make the next one
  ask for go. A stray backslash turns the answer inside out, so it is heard as a lesson.
  The second go does the work, and takes the total so far as two bytes. \
