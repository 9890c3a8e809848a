"""The pieces of a dwarf. `XYZ` stand for his beard's three tones and `<=>` for his tunic's."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Look:
    beard: str
    tunic: str
    hat: str


LOOKS = (
    Look(
        "gij",
        "QRS",
        """
        w............w
        w............w
        wx...7887...xw
        xwx.789876.xwx
        .xxy7888776yx.
        ...67777665...
        ..ukllkkkkuu..
        """,
    ),
    Look(
        "78w",
        "fgh",
        """
        .
        .
        .....kllk.....
        ....klmlkk00..
        ...ukllkk0m9..
        ...ukkkkk0lm..
        .cuukkkkuuuuuu
        """,
    ),
    Look(
        "ukl",
        "BCD",
        """
        ..DDE.........
        .DCDDEE.......
        lC.CDDEED.....
        k..CDDDEED....
        ...CDDDDDDD...
        ..BCCDDDDDDC..
        ..bcddlkddcc..
        """,
    ),
    Look(
        "457",
        "cuk",
        """
        ...ghhhth.....
        .gghhgghhh....
        gg.f.7887g....
        g...789876....
        ...67888776...
        ...67777765...
        ..5677878765..
        """,
    ),
    Look(
        "bcd",
        "MNO",
        """
        .
        .
        ....cdeed.....
        ...cdeeddcc...
        ..bcdkkkdkkk..
        ..aaakKJakKJ..
        ..bcckJIckJI..
        """,
    ),
    Look(
        "ght",
        "HIJ",
        """
        .S..........S.
        .98........89.
        .898.kllk.898.
        ..89klmllk98..
        ..78kllJkk87..
        ...ukkkIkku...
        ..6788888876..
        """,
    ),
)

HEAD = """
...XYYYYYX...
.XYYYopppYY..
XYYoZZZppZZ..
XYoop90pp90..
Xnoop90ppppp.
XnYoooonpppo.
XYYYZZZZnooZ.
XYZZZYYYZZZZY
.XYYYYYXXXYYY
..XYZYYZYYZYX
..XYZYYZYYZYX
...XYZYYZYYX.
....XYYXYYX..
.....XYXYX...
......X.X....
"""

# Drawn over the head at (4, 2).
EYES = {
    "open": ".",
    "shut": ". ppppppp o00pp",
    "sad": "ppZppZp ZZpppZZ oS0pp .S",
    "wide": "999p999 909p909 999p999",
    "mad": "099p999 999p990 999pp ....... ....000 ....0th .....hh",
    "dead": "ppppppp 00ppp00 ppppp ....... ....... ....00 ....th ....hh",
}

BONY_HEAD = """
....xwwwx....
..xwwwwwwwx..
.yxwwwwwwww..
.yxw000w000..
.yxw000w000..
..Yxwww0wwx..
.XYYZwywywZ..
.XYZZYYYZZZY.
"""

TORSO = """
..<==>>===<.
.<==>======<
<==>=======<
<==========<
<<========<<
abbbbbbbbbba
<<====<===<<
.<<<<<<<<<<.
"""

BARE_TORSO = """
..noopppoon.
.noopppppoon
noopppppppon
nooppppppoon
nnooooooonnn
8wwwwwwwwww8
8whwwhwwwhw8
.8ww8..8ww8.
"""

RIBS = """
...xwwwwx
..y..wx
..xwwwwww
..y..wx
...xwwwx
.....wx
...xwwwwx
...w....w
"""

# On his back, with his nose and boots in the air.
FALLEN = """
.......pp.................
......ppoo..ZZZY.......de.
...ZZpponZZZYYYYY......dd.
..XYpp0ooZYYZZYYYX=>...dd.
.XYYop0poYYYYYYZYX==b..cdc
.XYYoppoYYXYYXXXX===b=<cdc
.XYYnooYYX<=>>>=ppo=b=<cdc
..XYYnnYX<<====<poo<a<<bcb
...XXXXX<<<<<<<<oon<a<<bbb
"""

BOOT = "cdc.. cddec bbbbb"

PICK_UP = """
...78987...
.788767887.
76...d...67
6....d....6
.....e
.....d
.....d
.....d
.....d
.....c
.....c
"""

PICK_SLANT = """
..678887...
.....6798e.
.......789.
......dc687
.....dc..78
....dc...68
...dc.....7
..dc......7
.dc.......6
dc
"""

HAMMER = "78887 67776 56665 ..d ..d ..d ..c"
STONE = ".87. 8776 7665 .55."
