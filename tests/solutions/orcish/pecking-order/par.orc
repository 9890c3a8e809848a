H k#
: ct H D @ 1 + s ! ; :
\1 3Q 0 bf24 \
h | I 1 + D 2 Q D 3 Q sy 8 * D 1 + Z 6c S 20 S ( H ) ' ct s l ; | 6 l
0 3 Q
0 0 ( s 1 + s o @ + D k# < ) . S
\ Grub fetches every tooth, counts each size, and walks up the counts. \
