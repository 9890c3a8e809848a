"""Three Orcs and their moods."""

from dataclasses import dataclass

from ..canvas import Canvas, Point, Sprites, grid
from ..effects import puff
from . import orc_parts as parts

_SKINS = ("TUVF", "BCDE", "CDEF")
_STAR = "..l.. .lml. lm9ml .lml. ..l.."


@dataclass(frozen=True)
class Mood:
    eyes: tuple[str, str] = ("open", "open")
    mouth: str = "shut"
    head: Point = (0, 0)
    fists: tuple[Point, Point] = ((7, 40), (32, 40))
    ears: tuple[int, int] = (0, 0)
    extra: tuple[Canvas | str, int, int] | None = None


def _body(look: int) -> Canvas:
    art = Canvas(48, 48).inked(grid(parts.BODY).doubled(), 1, 29)
    if look == 0:
        art.inked(parts.PAULDRON, 1, 27).inked(grid(parts.PAULDRON).mirrored(), 35, 27)
    elif look == 1:
        art.line("a", (35, 31), (15, 43), width=4).line("g", (35, 31), (15, 43), width=3)
        art.inked(grid(parts.PAULDRON).mirrored().swap("345678", "affggh"), 35, 27).stamp("h.h.h h.h.h .h.h", 4, 33)
    else:
        art.inked(parts.FUR, 1, 29).inked(grid(parts.FUR).mirrored(), 34, 29)
        for x, y in ((15, 36), (19, 38), (23, 39), (27, 38), (31, 36)):
            art.inked("ww wx x.", x, y)
    return art


def _head(look: int, mood: Mood) -> Canvas:
    art = Canvas(48, 48)
    ear = grid(parts.EAR)
    art.inked(ear, 3, 14 + mood.ears[0]).inked(ear.mirrored(), 35, 14 + mood.ears[1])
    skull = grid(parts.HEAD).doubled()
    skull.stamp(skull.crop(22, 0, 10, 26).swap("FV", "VU"), 22, 0)
    art.inked(skull, 8, 8)
    if look == 1:
        art.stamp("hh hh hh . . . . . hh hh .h", 16, 12).stamp("hh hh hh . . . . . hh hh h.", 30, 12)
    art.stamp(parts.EYES[mood.eyes[0]], 14, 15).stamp(grid(parts.EYES[mood.eyes[1]]).mirrored(), 26, 15)
    art.stamp(grid(parts.MOUTHS[mood.mouth]).doubled(), 12, 24)
    if look == 0:
        art.inked(grid(parts.HELMET).doubled(), 4, 3)
    elif look == 1:
        art.inked(parts.MOHAWK, 19, 3).inked(".l. l.k l.k .u.", 6, 21 + mood.ears[0])
    else:
        art.inked(grid(parts.HEADDRESS).doubled(), 7, 2).stamp("w........w wwxw00wxww x........x", 19, 22)
    return art


def orc(look: int, mood: Mood) -> Canvas:
    art = _body(look).stamp(_head(look, mood), *mood.head)
    for x, y in mood.fists:
        if y < 38:
            elbow = 2 if x < 24 else 40
            arm = Canvas(48, 48).line("U", (elbow, 36), (x + 2, y + 7), width=5).ball(elbow + 3, 38, 4, 5, "U")
            art.inked(arm.bevelled("TUV").ball(elbow + 3, 37, 3, 4, "UVV"))
        art.inked(parts.FIST, x, y)
    art = art.swap("TUVF", _SKINS[look])
    return art.inked(*mood.extra) if mood.extra else art


def _moods() -> dict[str, list[Mood]]:
    down, angry, out, wide = (("down",) * 2, ("angry",) * 2, ("out",) * 2, ("wide",) * 2)
    vein = ".h.h. hh.hh ..... hh.hh .h.h."
    stars = Canvas(46, 10).stamp(_STAR, 2, 4).stamp(_STAR, 38, 1)
    return {
        "idle": [Mood(), Mood(head=(0, 1), ears=(1, 1))],
        "listen": [Mood(("wide", "open"), head=(-1, i), fists=((1, 22), (32, 40)), ears=(-3 + i, 1)) for i in range(2)],
        "talk": [Mood(mouth="ajar"), Mood(mouth="roar", head=(0, -1), ears=(-1, -1), fists=((7, 40), (36, 35)))],
        "work": [
            Mood(down, head=(-1, 1), fists=((6, 31), (31, 40))),
            Mood(down, "snarl", (0, 2), ((9, 40), (32, 37)), (-1, -1)),
            Mood(down, head=(1, 1), fists=((8, 40), (33, 31))),
            Mood(down, "snarl", (0, 2), ((7, 37), (30, 40)), (-1, -1)),
        ],
        "glare": [Mood(angry, "snarl", (0, 2), ears=(-2, -2), extra=(vein, 40, 6 + i)) for i in range(2)],
        "confused": [
            Mood(("wide", "down"), "ajar", (-1, 1), ((7, 40), (34, 14 + i * 2)), (3, -1), (".K. KKJ JJI", 8, 9 + i * 2))
            for i in range(2)
        ],
        "crash": [
            Mood(wide, "roar", (0, -2), ((1, 26), (38, 26)), (-3, -3)),
            Mood(out, "roar", (1, 0), ((2, 30), (37, 30)), (-2, 2), (puff(1, "ijklm", 0), 29, -3)),
            Mood(out, "ajar", (-1, 6), ((1, 40), (38, 40)), (3, 3), (stars, 1, 4)),
            Mood(out, "ajar", (0, 9), ((1, 40), (38, 40)), (4, 4), (stars.mirrored(), 1, 6)),
        ],
    }


def sprites() -> Sprites:
    return {
        f"orc{look}/{name}": [orc(look, mood) for mood in moods]
        for look in range(3)
        for name, moods in _moods().items()
    }
