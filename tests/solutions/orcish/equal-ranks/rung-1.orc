\L# h | I 1+ D D * 1 o L# <= i . . L# o / 1+ o * 2t ( o @ + o ! o + 2 o L# 60+ > ^ ) . . . ; | 1e l h | I L# + 1+ @ S ; | 60l \
h | I 1 + 3 Q I 60 * Z sy ; | a l
\ Ten Orcs sieve a stretch each. They are taught one after another, and so speak in order. \
