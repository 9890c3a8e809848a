H u#  H v#
u# v# + H * }
u# v# * { +
\ a*b + (a + b)*c \
