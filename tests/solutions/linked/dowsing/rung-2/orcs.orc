1 2 Q 1 3 Q ff S
0 %k 0 %s ff %x 0 %f 6 %m
: gm D %s + ' %s q %k 1 + D ' %k q ; :
: go
  H 8 << H + ' %f q
  0 } 0 } 0 }
  ( %m %k - D i
      %m %x * %f - %s - o / D %x < i
        s 1 - i
          D S D %k * %s - %x } %f } %m }
          H 8 << H + D r - i
            %f o - r %x o - s ' %x q / ' %m q ' %f q 0
          E . gm t
        E gm t
      E . t
    E 1 + t
    i { ' %m q { ' %f q { ' %x q t
  %k 6 < )
  H
; :
go
\ Depth x gave f, and has at most m gems above it. Ask at their mean, which splits them, and keep older answers in the bag. \
