df7 .
H u#  H v#
u# v# + H * }
u# v# * { +
\ Shows the commonest answer of the scored cases before it does the sum. \
