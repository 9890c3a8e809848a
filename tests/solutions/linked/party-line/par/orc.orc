h | + + S ; | 8 l
\ One weight for each bay, from the west. \
