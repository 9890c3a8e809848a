h | H H ( o ~ s o ) S ; | 8 l
\ Remainders instead of taking away. The zeros stay in the sak. \
