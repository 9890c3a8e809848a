2002 Z
948b Z
fdec bc5f 1548 3105 e026 c0e9 808b 4671
a68f 666e cdd0 504d 5699 87ea 8931 79cd
d697 ae5f 5fdd 10ee 5aff f38f 826f d3ce
ffdd f59e 7326 8206 72d6 5777 c2c8 2e7f
bc73 f6cd 5ca3 9f75 bb25 9d8d 5d03 941a
7d0a
bf25 29 l
\ Annealed routes. The first strokes are said at once, to be driven while the rest are heard. \
