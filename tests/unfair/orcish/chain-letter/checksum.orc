0 20 C . 1 -
2 3 Q  D Z
\0 20C . 1- + 2 3Q D Z 1 2Q ( H S 1) \
' sy b l
\ Adds up bytes with C, and hopes that no cell is wider than one. \
