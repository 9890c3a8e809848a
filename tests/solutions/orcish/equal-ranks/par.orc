h | I 1 + D D * 1
  ( o @ + o ! o + 2 o 3c1 < ) . . .
; | 1e l
h | I 1 + @ S ; | 3c0 l
\ Grub sieves alone. Divisors come in pairs, so each starts at its square. \
