+ + S  + + S  + + S  + + S
+ + S  + + S  + + S  + + S
\ A weight every three turns. \
