1 2 Q 1 3 Q
30 S 20 S 40 S 20 S 53 S 20 S H
\ Tells Mog to say the first cell of his memz. \
