1 3 Q
\ : up I @ + ; : 0 ' up 10 l \ sy
2 3 Q
\ : up I @ + ; : 0 ' up 30 l \ sy
3 3 Q
\ : up I @ + ; : 0 ' up 20 l \ sy
