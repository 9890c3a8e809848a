bf22 H l
S S S S S S S S S S S S S S S
S S S S S S S S S S S S S S S
\ bf22 is the XT of H. The case is over before he runs out of letters. \
