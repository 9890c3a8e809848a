"""Things that stand for values, and their tracks. The things are pale, as the game tints them by value."""

from ..canvas import Canvas, Sprites, framed, grid

_PASSENGER = """
...++++...
..+9999+..
.--------.
..p0pp0p..
..ppoopp..
.9999999+.
99999999++
99999999++
99999999++
+999999++-
.++++++--.
.bb....bb.
"""
_GEM = """
..99999999..
.999999999+.
9999999999++
9999999999++
+99999999++-
.+9999999+-.
..+99999+-..
...++99+-...
....++--....
"""


def _wagon() -> Canvas:
    art = (
        Canvas(20, 15)
        .box(1, 1, 18, 10, "-99")
        .rect(2, 9, 16, 1, "+")
        .outline()
        .rect(0, 9, 1, 1, "7")
        .rect(19, 9, 1, 1, "7")
    )
    return art.inked("787 756 565", 3, 11).inked("787 756 565", 14, 11)


def _letter() -> Canvas:
    art = Canvas(20, 13).box(1, 1, 18, 11, "+99").line("+", (1, 1), (4, 3)).line("+", (18, 1), (15, 3))
    return art.rect(16, 9, 2, 2, "g").outline()


def _crate() -> Canvas:
    art = Canvas(14, 14).box(1, 1, 12, 12, "-99").rect(2, 2, 10, 1, "+").rect(2, 11, 10, 1, "+")
    for x, y in ((1, 1), (11, 1), (1, 11), (11, 11)):
        art.rect(x, y, 2, 2, "-")
    return art.outline()


def sprites() -> Sprites:
    return {
        "cave/masonry": [grid("88888887 77777776 77777776 55555555 88878888 77767777 77767777 55555555").tiled(32, 64)],
        "thing/crate": [_crate()],
        "thing/wagon": [_wagon()],
        "thing/letter": [_letter()],
        "thing/coin": [Canvas(14, 14).ball(7, 7, 6, 6, "-+99").ball(6.7, 6.7, 4.6, 4.6, "9").outline()],
        "thing/gem": [framed(_GEM, 14, 12)],
        "thing/passenger": [framed(_PASSENGER, 12, 14)],
        "thing/rail": [grid("88888888 55555555 .dc..dc. .00..00.")],
        "thing/shelf": [grid("eeedeeee dddddcdd bbbbbbbb 00000000")],
        "thing/shaft": [grid("c0..0c d0770d c0550c c0..0c d0..0d c0770c c0550c b0..0b")],
        "thing/flag": [
            framed(grid(f"w{cloth} x999999+ x99999++ x{cloth[::-1]} x x x x x x yy"), 12, 14)
            for cloth in ("9999...", "..9999+")
        ],
    }
