0 1
: by H + s o + s ; :
' by 14 l
s
\ b lies under a until the end. \
