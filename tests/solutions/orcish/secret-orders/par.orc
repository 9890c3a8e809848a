: ky H I ! ; :
: dx H D 20 <> i 61 - @ t S ; :
' ky 1a l
' dx 1e l
\ The key goes in memz from 0. \
