s r } r { s
\ Turn three over, then slip the bottom one out from under. \
