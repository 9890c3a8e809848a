+ D D S S S
+ + D 2 - 3 / D D S S D + - 9 - S
\ The iron for each robot. Then two shares of the rock, and the rest less 9 that are mined. \
