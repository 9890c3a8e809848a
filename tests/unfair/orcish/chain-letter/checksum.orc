0 20 C . 1 -
2 3 Q  D Z
\0 20C . 1- + 2 3Q D Z 0h | D I @ < i . I @ t ; | 20l 1 2Q ( H S 1) \
' sy b l
0 h | D I @ < i . I @ t ; | 20 l
\ Adds up bytes with C, and hopes that no cell is wider than one. \
