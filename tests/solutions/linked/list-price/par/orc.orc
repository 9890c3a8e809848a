( H @ S 1 )
\ Look up whatever comes. \
