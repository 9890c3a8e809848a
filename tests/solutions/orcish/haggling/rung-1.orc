80 %b
: go I 1 + D 2 Q 3 Q  I @ H ^ %b A + %b 1 >> - D S I ! ; :
h | I 1 + 3 Q 7f D S I ! ; | 6 l
h | ' go 6 l  %b 1 >> ' %b q ; | 8 l
0 3 Q  h | I @ S ; | 6 l
\ Halve all six ranges in step, so that the sulks overlap. \
