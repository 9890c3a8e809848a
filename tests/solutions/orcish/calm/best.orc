1 3 Q
7d S 20 S  0 Z  0 Z  51 S 20 S  7b S 20 S
\ That says } 0 0 Q { to Mog. \
