1 3 Q
7c S 20 S  44 S 20 S  3 Z  3e S 3e S 20 S  2b S 20 S  1d Z  2a S 20 S  3b S 20 S  7c S 20 S
28 S 20 S  48 S 20 S  48 S 20 S  2a S 20 S  8000 Z  20 Z  6c S 20 S  53 S 20 S  1 Z  29 S 20 S
2 3 Q
7c S 20 S  44 S 20 S  3 Z  3e S 3e S 20 S  2b S 20 S  1d Z  2a S 20 S  3b S 20 S  7c S 20 S
28 S 20 S  48 S 20 S  48 S 20 S  2a S 20 S  8000 Z  20 Z  6c S 20 S  53 S 20 S  1 Z  29 S 20 S
3 3 Q
7c S 20 S
44 S 20 S  3 Z  3e S 3e S 20 S  2b S 20 S  1d Z  2a S 20 S
44 S 20 S  3 Z  3e S 3e S 20 S  2b S 20 S  1d Z  2a S 20 S
3b S 20 S  7c S 20 S
48 S 20 S  48 S 20 S  2a S 20 S  8000 Z  10 Z  6c S 20 S  53 S 20 S
48 S 20 S  48 S 20 S  2a S 20 S  8000 Z  10 Z  6c S 20 S  53 S 20 S
48 S 20 S  48 S 20 S  2a S 20 S  8000 Z  10 Z  6c S 20 S  53 S 20 S
0 3 Q
H H *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
S
H H *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
S
H H *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *  D 3 >> + 1d *
S
\ Mog and Nark are told | D 3 >> + 1d * ; | ( H H * 8000 20 l S 1 ) byte by byte.
  Skab starts last, so he grinds twice in each round and gets his three jobs spelled out.
  Grub does his own three with no loop at all. \
