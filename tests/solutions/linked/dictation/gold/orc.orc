6bec fdff 5fb9 ad8e 99ff af94 8eed f728
8dd9 98cb 66ef 80d6 e2fc 4cd6 8f7f d3d9
f624 679b ee3c fbaa e2ff c73f 69db 83ed
4b29 da4b e1ee badc 97f8 8116 92f1 fcdf
88ca 957b 8c69 6d8f bc19 b6a0 44c9 5bff
b745 98ab 44af 1b06
bf25 2c l
\ The strokes of all six routes, in the order that they are asked for. \
