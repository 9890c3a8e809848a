(
    H H
    ( o o > i s t o - D )
    . S
1 )
\ Take the smaller from the bigger until nothing is left. \
