h | I 6 * 1 + S ; | 6 l
\ The first column of each robot, from 1. \
