H u#  H v#  H z#
u# v# * }
v# z# * { + }
z# u# * { +
\ The sum so far waits in the bag. \
