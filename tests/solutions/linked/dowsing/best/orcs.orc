1 2 Q 1 3 Q ff S 0 %c 0 %b
: rd H 8 << H + ; :
: hh D S 1 %c - * %b + rd + ; :
: sv o %b - o %c -
  D 3 > i
    r } / D S D 1 + S
    rd D H . H s - 7 A D { D } = +
    D } r * s - { r } sv { { sv ;
  t
  } } ' %c q ' %b q { {
  D 1 = i . ; t
  3 = i
    D 3 / D } hh o o - 1 >> D hh +
    r o - s r o o - { - i D } - { ; t .
  t
  D 1 >> hh D } - {
; :
5fa rd - 6 sv
\ Split each group at its mean. For three gems, guess that one lies below the mean: the next answer places the others, or shows that two do. \
