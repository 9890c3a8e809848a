1 2 Q 1 3 Q ff S 0 %c 0 %b
: rd H 8 << H + ; :
: sv D 2 > i
 o o / D S D 1 + S rd D H . H s - 7 A D } r * s - %b - { %c - r o -
 D i E . D } / 1 { 1 - t
 } } s o - { s } sv { { sv ; t
 1 - i D 1 >> D S %c 1 + * %b - o %b + ' %b q %c 2 + ' %c q rd - s o - ; t
 D %b + ' %b q %c 1 + ' %c q ; :
5fa rd - 6 sv
\ Two answers, at the mean of a group and one below it, give the count and sum of each half. A pair needs one. \
