F s1
h | I ! ; |  h | I @ ; |  h | 2 4 4 6 2 8 2 6 4 4 2 a ; |
: g0
  0 3 Q  }  800a 5 l  8000 3c l  { 1 + 3c * 5
  ( o o ~ D @ ( 2 + o ! o + D @ D ) > - D 6 = - o o D * - 3b > )
  ( o o D * - D 0 < i . 8005 3c l bf24 3c ; t
    1 ( o @ + o ! o - 2 o 0 >= ) < - 1 )
  ` , ` , ` , :
: nx
  5c S 67 S 0 Z  1 - D 1 Q D 3 Q
  D i D Z 5c S 808f 809b R 5c S 51 S 20 S 6c S 5c S t ;
  20 78 6e 20 30 67 20 3f bf24 8 1 3 :
10 D 3 Q nx
c244 8482 6463 a246 6282 8442 9444 6282 6443 8244 6262 5442 6243 4242 3221
h | ( D f A S 4 >> D ) . ; | f l
bf17 247 l
h | I 1 + 3 Q 6c S 20 S bf17 2f l ; | f l
\ The divisors 2, 3, 4 and 6 repeat every twelve numbers, so the sieve starts from that pattern
  and skips them. The dearest stretches are taught first. \
