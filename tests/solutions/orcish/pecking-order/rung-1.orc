H 6 + k#
\h | D @ 1+ s ! ; | s l 3 2Q 2 3Q ( 0H D S C . H + S 1) \
h | 6 I - D 3 Q 8 * Z sy ; | 6 l
7 3 Q  8 2 Q
0 h | 80 I >> o + S 0 S H H k# < i s t . ; | 8 l
0 3 Q S
\ Each Orc counts his own sizes. Eight questions round the ring halve the range, and C answers them. \
