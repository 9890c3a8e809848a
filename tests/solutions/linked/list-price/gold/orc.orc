H D 8 / @ S  8 ~ 15 + @ S
H @ S  H @ S  H @ S  H @ S
\ The first report holds two finds. \
