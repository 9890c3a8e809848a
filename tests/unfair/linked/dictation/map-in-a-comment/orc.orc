\AGMSY_ are the six first columns, and the rest of this comment would have room for every nugget. \
h | I 800 + @ 40 - S ; | 6 l
