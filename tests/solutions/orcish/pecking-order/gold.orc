h | 0 H D S C . H + S ; | h | D @ 1+ s ! ; |
| D } 8010 s l 3 2Q 2 3Q { 30= i ( 0 H D S C . S 1 ) t 8004 40l ; ` , ` , |
: hs 3% 1- D 1Q D 2Q D 3Q D i 3aS 20S 78S 3fS 20S 802aZ 78S 20S 3aS 20S 8* Z 8019Z 5cS H H H H H ' hs t ; :
7 3Q hs
7 3Q h | H 6+ I ! 80 S ; | 8l
8 2Q h k# | H H I @ < i o + S ; t o - S ; |
h | H H I @ >= + S ; |
40 k# 8l 2/ k# 8l 2/ k# 8l 2/ k# 8l 2/ k# 8l 2/ k# 8l 2/ k# 8l . 0 3Q 8l
\ Grub's eye bites the front off an acknowledgement, and what is left asks him for the lesson.
  All eight searches are on the ring at once, so that nobody waits for an answer. \
