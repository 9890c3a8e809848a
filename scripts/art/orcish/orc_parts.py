"""The pieces of an Orc. Most are left halves. Skin is written in `TUVF` and recoloured for each look."""

HEAD = """
..........UUVVVV
........UUVVVFFF
.......UVVVVFFFF
......UUVVVVVFFF
......UVVVVVVVVV
.....TUVVVVVUUUU
.....TUVVVVVVVVV
.....TUVVVVVVVVV
.....TUUVVVVVVVV
.....TUUUUUUUUVV
.....TUUUUUUUUVV
.....TUUUUUUUUVV
.....TUUUUUUUUVF
....TUUVUUUUUVFF
....TUVVVVVUVVVV
...TUUVVVVUTV00V
...TUUUVVVVUTTTT
..TUUUUUVVVVVVVV
..TUUUUUUUVVVVVV
..TUVUUUUUUUUUUU
..TUVVVVVVVVVVVV
..TUUVVVVVVVVVVV
..TTUUUUUUUUUUUU
...TTUUUUUVVVVVV
....TTTUUUUUUUUU
......TTTTTTTTTT
"""

EAR = """
VV........
UVVV......
.UnVVVV...
.UnnnUVVV.
..UnnnnUVV
...UUnnnUU
.....UUnUU
.......UUU
"""

BODY = """
............TTTTTTTTTTT
.......UUVVVUTTTTTTTTTT
.....UVVFFVVVUTTTTTTTTT
....UVVFFVVVVUUTTTTTTTT
...UVVVVVVVVUUUUTTTTTTT
..UUVVVVVVVUUUUUUUTTTTT
..UUVVVVVVUTUVVVUUUUUTT
.TUUUVVVUUTUVVVVVVVVVUT
.TUUUUUUUTUUVVFFVVVVVUT
.TUVVVUUT0UUVVVVVVVVVUT
TUVVVVVUT0TUUVVVVVVVUUT
TUVVVVVUT0TTUUUUUUUUUTT
TUVVVVUUT0TUTTTTTTTTTUU
TUUVVUUUT0TUUUVVVVVVVVV
TUUUUUUTT0TUUVVVVVVVVVV
TTUUUUTT00TUUVVVVVVVVVU
.TUUUUTT00abbbbbbbbbb77
.TUUUUTT00bcccccccccc78
.TTUUTTT00abbbbbbbbbb66
"""

FIST = """
.VFVFVFV.
UVVVVVVVU
UVUVUVUVU
UVTVTVTUU
TUUUUUUUT
.TTTTTTT.
.bccdccb.
.abbcbba.
"""

# One eye with its brow, 8 wide; the other is its mirror image.
EYES = {
    "open": "TTTTT... .TTTTTTT .0000000 .0mm00m0 .0ll00l0 ..00000.",
    "down": ". TTTTTTT. .TTTTTTT .0000000 .0ll00l0 ..00000.",
    "wide": ".TTTTTT. T.0000.. .0mmmm0. .0m00m0. .0m00l0. .0llll0. ..0000..",
    "angry": "00...... T000.... .TT000.. .0hh0000 .0hlmh00 ..00000.",
    "out": ". .00..00. ..0000.. ...00... ..0000.. .00..00.",
}

MOUTHS = {
    "shut": """
        ..9.........
        .9w.........
        .ww.........
        .wwx........
        0xwx00000000
        .0yy0VFFFVVV
    """,
    "ajar": """
        ..9.........
        .9w.........
        .ww..0000000
        .wwx00w0ww0w
        0xwx0fffffff
        0yxy0ffghhhh
        .00000000000
        ...VVVFFFFFF
    """,
    "roar": """
        .....0000000
        ..9.00ww0ww0
        .9w00fffffff
        .ww0ffffffff
        .wwxffffgggg
        0xwxfffghhht
        0yxy0w0ghhhh
        .00000000000
        ..UVVVFFFFFF
        ...TTUUUUUUU
    """,
    "snarl": """
        ..9.........
        .9w.00000000
        .ww0ww0www0w
        .wwx00000000
        0xwxww0www0w
        0yxy00000000
        .000VVFFFVVV
    """,
}

HELMET = """
.w..................
ww..................
wx................87
wwx............56788
xwwx.........5678998
.xwwxx......56778887
..xwwwxy...456777777
...yxxxy..4556666667
.....yyy..4555555556
.........4676767676k
.........3444444444u
"""

MOHAWK = """
....t..h...
..h.hh.hh..
..hhthhhg.h
h.ghhhhhghg
ghghhthhgg.
.gghhhhhgg.
..gghhhgg..
...gghgg...
...fgggf...
....fgf....
"""

HEADDRESS = """
......O.........J
......NO...h....J
.......NO..hh..IJ
.......MNO.gh..IJ
........MN.ghh.HI
.........M.xwwwww
........bcxwwwww9
.......bcdww000ww
......bcdcxw000wx
......bcc.yxwwww0
......bc....w.w.w
......b..........
"""

PAULDRON = """
..w...w.....
..wx..wx....
...x7788776.
..6789987765
.56788777665
456777666554
45k666k555k4
3444444444..
"""

FUR = """
.....xwx.wx..
...xwwwwxwwx.
..xwwxwwwxwxy
.xwxxwxyxwxy.
yxxyxxy.yxy..
.yy.yy...y...
"""
