0 @ Z  1 @ Z  2 @ Z  3 @ Z  4 @ Z  5 @ Z
H @  H @  H @  H @  H @  H @
\ Cells go out as text, and only addresses come back. \
