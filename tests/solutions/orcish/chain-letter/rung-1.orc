0 h | I @ + ; | 20 l
2 3 Q  D Z
\h | I @ + ; | 20l 2 3Q D Z 0h | D I @ < i . I @ t ; | 20l 1 2Q ( H S 1) \
' sy b l
0 h | D I @ < i . I @ t ; | 20 l
\ Each Orc becomes a pipe, and Grub says one lesson down it eleven times. \
