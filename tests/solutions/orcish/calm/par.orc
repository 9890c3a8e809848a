1 3 Q
( 73 S 20 S 1 )
\ Swap, swap, swap, until he feels better. \
