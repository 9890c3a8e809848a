H ,  H ,  H ,  H ,  H ,  H ,  H ,  H ,  H ,  H ,
H ,  H ,  H ,  H ,  H ,  H ,  H ,  H ,  H ,  H ,
8000 14 C 1 >>
\ With a zero after every byte, a is right and b is doubled. \
