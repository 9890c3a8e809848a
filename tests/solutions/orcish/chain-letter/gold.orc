2 3 Q  0 h | I @ + ; | 20 l  D Z
h | 68 S 20 S 7c S 20 S 49 S 20 S 40 S 20 S 2b S 20 S 3b S 20 S 7c S 20 S 32 S 30 S 6c S 20 S 2 Z 33 S 51 S 20 S 44 S 20 S 5a S 20 S 1 Z 32 S 51 S 20 S 28 S 20 S 48 S 20 S 53 S 20 S 48 S 20 S 53 S 20 S 31 S 29 S 20 S ; | b l
\ No sy: Grub spells the lesson out, and it asks for faster pipes, two bytes to a round. \
