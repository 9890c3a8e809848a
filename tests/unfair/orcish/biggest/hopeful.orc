o - D 0> A +
o - D 0> A +
O
\ Does not compare the last two at all, and hopes that one has all the other's bits. \
