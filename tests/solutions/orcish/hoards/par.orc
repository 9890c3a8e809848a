1 3 Q \ 0 h | I @ + ; | 10 l \ sy
2 3 Q \ 0 h | I @ + ; | 30 l \ sy
3 3 Q \ 0 h | I @ + ; | 20 l \ sy
