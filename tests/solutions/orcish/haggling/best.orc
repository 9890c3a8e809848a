6 3 Q c0 S  5 3 Q c0 S  4 3 Q c0 S
3 3 Q 7f D S  2 3 Q D D S  1 3 Q D D S
: sc D 2 Q 3 Q H i ( o - D S H ) t + ; :
30 c0 6 sc 8 - D S j#
30 c0 5 sc 8 - D S h#
40 %h
: fs
  r 3 2 Q 3 3 Q %h H i - E + t D S
  r 2 2 Q 2 3 Q %h H i - E + t D S
  r 1 2 Q 1 3 Q %h H i - E + t D S
  %h 2 / 80 Q ; :
fs
30 c0 4 sc 8 - D S g#
fs
8 j# 6 sc 1 - D S y#
fs
8 h# 5 sc 1 - D S v#
fs
8 g# 4 sc 1 - D S u#
fs
1 y# 6 sc }
fs
1 v# 5 sc }
fs
1 u# 4 sc }
0 3 Q
1 2 Q H ^ - S
2 2 Q H ^ - S
3 2 Q H ^ - S
{ S { S { S
\ Two methods, interleaved. The three who soon recover are halved. The other three are
  walked down, and each is left an offer to find when his sulk is over. \
