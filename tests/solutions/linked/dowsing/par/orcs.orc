1 2 Q 1 3 Q
0 %k 0 %s 0 %l 0 %u
: md %l %u + 1 + 2 / ; :
: gm
  ff ' %u q
  %l ff %l - 7 %k - / + 1 +
  ( D S H 8 << H + o %k * - %s +
    D i
      o o 1 - 6 %k - / - 1 - ' %u q
      - D %l > i D ' %l q 1 + E . md t
    E . ' %l q md t
  %l %u < )
  . %l D %s + ' %s q %k 1 + ' %k q
; :
' gm 6 l
\ One gem at a time: each answer bounds it from both sides, between l and u. The k known gems add up to s. \
