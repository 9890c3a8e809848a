: by s H + s o + ; :
1 0
' by 14 l
\ a lies under b. \
