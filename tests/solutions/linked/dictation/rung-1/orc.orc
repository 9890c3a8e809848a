f eb51 cabe 9aa9 a7bd b338 eeb6 d8c5
9ddc 8ec5 dfac ffe6 68eb 6b3d fae6 7ff8
a8e9 1d7f d1fc 80e4 6f82 bd64 1dfa de3d
dd8f dbb8 ddc8 6dce 4b14 ab4f d1a4 4c05
84d3 dc9f cddf c98a 9ad8 6c9b fbbe f5f9
baac f827 17a8 426b
bf25 2c l
\ The furrows of all six routes, in the order that they are asked for. \
