+ S  + + S
\ The iron, then the rock. \
