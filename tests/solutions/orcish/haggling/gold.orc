: go I 1 + D 2 Q 3 Q  I @ f0 + ( o - D S H ) o + f0 - I ! ; :
30 ' go 6 l  8 ' go 6 l  1 ' go 6 l
0 3 Q  h | I @ f0 + S ; | 6 l
\ Come down in small steps until he sulks, then move on. Three visits settle a price. \
