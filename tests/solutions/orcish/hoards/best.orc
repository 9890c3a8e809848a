2 3 Q
7c S 20 S  49 S 20 S  40 S 20 S  3b S 20 S  7c S 20 S
8000 Z  24 Z  6c S 20 S
3 3 Q
0 Z  7c S 20 S  49 S 20 S  40 S 20 S  2b S 20 S  3b S 20 S  7c S 20 S
8000 Z  20 Z  6c S 20 S
1 3 Q
0 Z  7c S 20 S  49 S 20 S  40 S 20 S  2b S 20 S  3b S 20 S  7c S 20 S
8000 Z  10 Z  6c S 20 S
2 3 Q
24 Z  40 S 20 S
25 Z  40 S 20 S
26 Z  40 S 20 S
27 Z  40 S 20 S
28 Z  40 S 20 S
29 Z  40 S 20 S
bf07 Z  29 Z  6c S 20 S
2a Z  40 S 20 S  2b S 20 S
2b Z  40 S 20 S  2b S 20 S
2c Z  40 S 20 S  2b S 20 S
2d Z  40 S 20 S  2b S 20 S
2e Z  40 S 20 S  2b S 20 S
2f Z  40 S 20 S  2b S 20 S
\ The biggest hoard is started first: | I @ ; | fills the sak. Skab and Mog get 0 | I @ + ; | to loop over.
  Then the rest of Nark's is spelled out for him, with bf07, the XT of +, to add up the sak. \
