0 h | I @ + ; | 20 l
2 3 Q  D Z
\h | I @ + ; | 20l 2 3Q D Z 5cS sy 5cS sy 0h | D I @ < i . I @ t ; | 20l \
5c S sy 5c S sy
0 h | D I @ < i . I @ t ; | 20 l
\ The letter copies itself: once as a comment to keep, and once to obey. \
