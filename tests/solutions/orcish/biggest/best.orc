o - D 0> A +
o - D 0> A +
o - D 0> A +
\ Add the difference only if it is above 0. \
