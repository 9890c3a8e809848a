H 61 !  H 62 !  H 63 !  H 64 !  H 65 !  H 66 !  H 67 !
H 68 !  H 69 !  H 6a !  H 6b !  H 6c !  H 6d !  H 6e !
H 6f !  H 70 !  H 71 !  H 72 !  H 73 !  H 74 !  H 75 !
H 76 !  H 77 !  H 78 !  H 79 !  H 7a !
20 20 !
H @ S  H @ S  H @ S  H @ S  H @ S  H @ S
H @ S  H @ S  H @ S  H @ S  H @ S  H @ S
H @ S  H @ S  H @ S  H @ S  H @ S  H @ S
H @ S  H @ S  H @ S  H @ S  H @ S  H @ S
H @ S  H @ S  H @ S  H @ S  H @ S  H @ S
\ Each byte is the address of its own meaning, and nothing loops. \
