"""The furniture of staged tasks: a frame behind the task and one in front, with its middle at (24, 24)."""

from ..canvas import Canvas, Sprites
from ..palette import CLEAR, shade
from ..props import cog

_SIZE = 48


def _blank() -> Canvas:
    return Canvas(_SIZE, _SIZE)


def _desk() -> list[Canvas]:
    front = (
        _blank().bands(5, 31, 38, "edc").box(7, 34, 34, 10, "bcd").box(10, 36, 12, 6, "dcb").box(26, 36, 12, 6, "dcb")
    )
    front.rect(15, 38, 2, 2, "l").rect(31, 38, 2, 2, "l").outline()
    front.inked("wwwwww xxxxxx wwwwww", 6, 28).inked("....w ...ww ..wx. .w... QQ... QQ...", 36, 25)
    return [_blank(), front]


def _cabinet() -> list[Canvas]:
    back = _blank().box(6, 6, 36, 38, "bcd").rect(9, 9, 30, 30, "a").rect(9, 9, 30, 3, "0").bands(4, 4, 40, "edb")
    front = _blank().bands(6, 38, 36, "edcccb").rect(20, 40, 8, 2, "k").rect(21, 40, 6, 1, "l")
    return [back.outline(), front.outline()]


def _chute() -> list[Canvas]:
    back = _blank().poly("5", (2, 2), (24, 2), (18, 12), (8, 12)).bands(1, 1, 25, "87").posts(8, 12, 12, "6877665544")
    back.bands(7, 17, 12, "lk").rect(5, 4, 2, 2, "8").rect(20, 4, 2, 2, "4").outline().inked("wwwww wxgxw", 9, 0)
    front = (
        _blank()
        .poly("6", (4, 33), (44, 38), (44, 42), (4, 38))
        .line("8", (4, 33), (44, 38))
        .line("4", (4, 38), (44, 42))
    )
    return [back, front.posts(8, 39, 6, "64").posts(36, 42, 3, "64").outline()]


def _lift() -> list[Canvas]:
    back = _blank().rect(7, 8, 34, 32, shade(150))
    for x in range(11, 40, 5):
        back.rect(x, 8, 1, 32, "u")
    frame = _blank().posts(6, 7, 34, "lu").posts(40, 7, 34, "ku").bands(5, 5, 38, "mlku").bands(5, 38, 38, "lkuc")
    frame.poly("k", (18, 4), (24, 1), (30, 4)).rect(23, 0, 2, 3, "8")
    return [back, frame.outline().stamp("mm lm", 23, 6)]


def _engine() -> list[Canvas]:
    back = _blank().posts(9, 9, 22, "gf").bands(6, 6, 24, "hgf").posts(38, 14, 12, "6544").bands(37, 12, 6, "lk")
    front = (
        _blank().box(7, 30, 30, 9, "fgh").box(33, 25, 12, 14, "345").rect(36, 25, 1, 14, "k").rect(10, 33, 20, 1, "l")
    )
    front.bands(5, 38, 42, "53").outline().stamp("lm ml", 45, 29)
    for x in (8, 21, 34):
        front.stamp(cog(4, 6, "478"), x, 37)
    return [back.outline(), front]


def _scales() -> list[Canvas]:
    back = _blank().posts(23, 3, 8, "lu").bands(5, 5, 38, "mk").ball(24, 3, 2.5, 2.5, "uklm")
    for x in (6, 41):
        back.line("x", (x, 7), (x - 4, 22)).line("x", (x, 7), (x + 4, 22))
        back.stamp(Canvas(12, 5).ball(6, 0, 6, 4.5, "uklm").bands(0, 0, 12, "m"), x - 5, 22)
    front = _blank().bands(12, 36, 24, "lku").bands(9, 39, 30, "7654")
    return [back.outline(), front.outline()]


def _anvil() -> list[Canvas]:
    front = _blank().poly("6", (5, 31), (40, 31), (40, 35), (31, 37), (17, 37)).rect(19, 37, 10, 4, "5")
    front.bands(14, 41, 20, "654").rect(6, 31, 35, 1, "8").outline().inked("jklmlk ijkkji", 26, 29)
    return [_blank().inked("7887 6776 .dc. .dc. .dc. .dc. .dc.", 39, 18), front]


def _postbox() -> list[Canvas]:
    back = (
        _blank().ball(24, 18, 18, 14, "fggh").rect(6, 18, 36, 24, "g").rect(6, 18, 2, 24, "h").rect(39, 18, 3, 24, "f")
    )
    back.ball(24, 22, 14, 14, "a").rect(10, 22, 28, 14, "a").rect(0, 42, _SIZE, 6, CLEAR)
    front = _blank().box(6, 34, 36, 10, "fgh").rect(17, 37, 14, 3, "0").rect(17, 40, 14, 1, "l")
    return [back.outline(), front.outline()]


def sprites() -> Sprites:
    pieces = (_desk, _cabinet, _chute, _lift, _engine, _scales, _anvil, _postbox)
    return {f"furniture/{draw.__name__.lstrip('_')}": draw() for draw in pieces}
