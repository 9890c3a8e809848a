"""Medals and trophies. Each metal has its own shape (disc, shield, star, gem), so colour is never the only cue."""

from ..canvas import Canvas, Sprites, framed, grid
from ..palette import CLEAR

# Metals are written in `12345`, dark to light.
_METALS = {"bronze": "bcnop", "silver": "56789", "gold": "cuklm", "mithril": "HIJK9"}
_SHAPES = {
    "bronze": """
        ...4444... .44555443. .45322332. 4532443321 4524333421 4424333421 4432344321 .43333321. .33222211. ...1111...
    """,
    "silver": """
        555555444443 544444333332 544445433332 544455443332 544555444332 544443223332 444444233332
        .4444433332. .3444433322. ..34443322.. ...333222... .....22.....
    """,
    "gold": """
        ......54...... ......54...... .....5543..... .....5543..... 55555554444443 .444555443332. ..4445543332..
        ...44443332... ...44432332... ..4443222332.. ..4432222232.. ..4322..2232.. .432......222. .2..........2.
    """,
    "mithril": """
        ...55555444... ..5545544343.. .554455443332. 55444554433322 33333333222211 .444355433221.
        ..4435543221.. ...43544321... ....354421.... .....4432..... ......32......
    """,
}
_LOCK = """
...8877...
..87..76..
..8....6..
..7....6..
6777777665
7666666554
7666006554
7666006554
7666605554
6555555544
.44444444.
"""


def _medal(metal: str) -> Canvas:
    return grid(_SHAPES[metal]).swap("12345", _METALS[metal])


def _cup(radius: int, top: int, handles: bool) -> Canvas:
    art = Canvas(48, 48)
    if handles:
        for x in (24 - radius - 1, 24 + radius + 1):
            art.ball(x, top + 9, 7, 7, "2345").ball(x, top + 9, 4.6, 4.6, CLEAR)
    art.posts(21, 26, 9, "345321").ball(24, 31, 5, 2, "2345").ball(24, 38, 9, 4, "2345")
    for y in range(top, 30):
        depth = (y - top) / (30 - top)
        half = round(radius * (1 - depth * depth * depth * 0.8))
        art.stamp(grid("23455443333333222132").resized(half * 2, 1), 24 - half, y)
    art.bands(23 - radius, top - 1, radius * 2 + 2, "542").rect(24 - radius, top + 2, radius * 2, 1, "1")
    return art


def _trophy(metal: str, frame: int) -> Canvas:
    radius, top = {"bronze": (10, 13), "silver": (11, 8), "gold": (13, 4), "mithril": (14, 3)}[metal]
    cup = _cup(radius, top, metal != "bronze")
    if frame:
        gleam = Canvas(48, 48).line("9", (frame * 11 + 1, 0), (frame * 11 - 13, 36), width=2)
        cup.stamp(gleam.within(cup))
    art = cup.swap("12345", _METALS[metal]).box(13, 38, 22, 7, "abc").box(10, 44, 28, 3, "abc")
    art.stamp(Canvas(10, 3).box(0, 0, 10, 3, _METALS[metal][2:]), 19, 40).outline()
    badge = _medal(metal)
    art.inked(badge, 24 - badge.w // 2, top + 4, _METALS[metal][0])
    twinkle = (".", ". . ...9", "...9 ...9 ..999 9999999 ..999 ...9 ...9", ". ...9 ...9 .99.99 ...9 ...9")[frame]
    return art.stamp(twinkle, 20 + radius, top - 4)


def sprites() -> Sprites:
    socket = Canvas(16, 16).ball(8, 8, 6, 6, "4").ball(8, 7.6, 5.2, 5, "0").ball(8, 8.6, 4.4, 4, "1")
    drawn = {"medal/none": [socket], "medal/lock": [framed(_LOCK, 16, 16)]}
    for metal in _METALS:
        drawn[f"medal/{metal}"] = [framed(_medal(metal), 16, 16)]
        drawn[f"trophy/{metal}"] = [_trophy(metal, frame) for frame in range(4)]
    return drawn
