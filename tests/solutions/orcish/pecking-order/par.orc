' H 8 l  h | 107 I - ! ; | 8 l
: ct H D @ 1 + s ! ; :
\1 3Q 0 bf24 \
h | I 1 + D 2 Q D 3 Q sy 8 * D 1 + Z 6c S 20 S ( H ) ' ct s l ; | 6 l
: pt D , ; :
h | I ' pt I @ l . ; |  h 1 - t#  fb l
0 3 Q  h | I 100 + @ t# + @ S ; | 8 l
\ Grub fetches every tooth, counts each size, and lists them all in order. \
