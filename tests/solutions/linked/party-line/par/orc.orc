+ + S  + + S  + + S  + + S
+ + S  + + S  + + S  + + S
\ One weight for each bay, from the west. \
