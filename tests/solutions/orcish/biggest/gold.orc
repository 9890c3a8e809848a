o - D 0> A +
o - D 0> A +
o - D 0> A +
