} r { s } s r {
\ Bring the bottom up and bag it, then turn the other three over. \
