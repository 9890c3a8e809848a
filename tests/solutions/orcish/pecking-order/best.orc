h | 0 H D S C . H + S ; |
| 1 - D 1 Q D 2 Q D 3 Q D i 3a S 20 S 78 S 3f S 20 S 805c Z Z 8021 Z 78 S 20 S 3a S 5c S H H H H H t ; |
h | D @ 1 + s ! D @ 1 + s ! ; |
| D } 4 * 8012 s l 3 2 Q 2 3 Q { 6 = i ( 0 H D S C . S 1 ) t 8006 40 l ` , ` , |
7 8021 x
7 3 Q 20 40 60 80 a0 c0 e0 bf24 7 l
h | H 6 + I ! ; | 8 l
8 2 Q f 8 !
| H H 8 + D @ 20 + s ! ; |
| 8 I @ C . S ; |
| H I @ H > i o + S ; t o - S ; |
| H I @ H <= + S ; |
8085 7 l 8092 8 l
8 809b 8 l 4 809b 8 l 2 809b 8 l 1 809b 8 l
0 3 Q 80ab 8 l
\ The eight searches share their first three halvings: seven questions find every k its stretch
  of 32 sizes, which Grub looks up with C. Five rounds of eight questions do the rest. \
