\ : gr D 3 >> + 1d * ; : ( H H * ' gr 20 l S 1 ) \
1 3 Q sy
2 3 Q sy
3 3 Q sy
\ They start at different times, and so stay in order. \
