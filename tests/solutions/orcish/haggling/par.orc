: of 80 I >> s o - D S s H ^ A + ; :
h | I 1 + D 2 Q 3 Q  ff ' of 8 l  0 3 Q S ; | 6 l
\ Halve the range, one trader at a time. \
