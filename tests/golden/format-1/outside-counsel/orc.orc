h | I @ D 8 >> S S ; | 6 l
h | H 100 * H + ; | 6 l
\ Two bytes to a cell, there and back. \
