: mx o o < i s . E . t ; :
mx mx mx
\ mx keeps the bigger of two. \
