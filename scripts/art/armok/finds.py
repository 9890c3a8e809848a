"""What lies in the rock around the tunnel: relics and sealed caverns."""

from .. import stone
from ..canvas import Canvas, Sprites, framed, grid
from ..noise import bearing, length, pick, smooth
from ..palette import CLEAR
from ..props import SKULL, cluster, flame, mushroom
from .dwarf_parts import LOOKS

_FISH = """
...xx....x..x..x.......x
.xxxxx..x..x..x..x....xx
xx0xxxy.y..y..y..y...xy.
xxxxxxxxxxxxxxxxxxxxxy..
..yxxyy.y..y..y..y...yy.
yyyyyy..y..y..y.......yy
.........y..y..........y
"""
_SWORD = """
.....u..............
.....k..............
kk...k77777677.777..
ukcbcu66656666.66667
uu...u55555c55.555..
.....u..............
.....c..............
"""
_CHEST = """
..ccdkddddkdcc..
.cdddkddddkdddc.
.bcccuccccucccb.
.0lkl0lmlk0kl00.
ukkkkkklkkkkkkuu
bcccuccl0ccucccb
bcccucckuccucccb
abbbcbbbbbbcbbba
"""
_STATUE = """
7......
77..677
.766788
..56777
..77888
..45555
..56007
..56668
.567777
5657676
6757677
6745767
5664677
.566788
.455677
.455546
.444.46
5666.46
"""


def vein(ramp: str, seed: int) -> Canvas:
    """Nuggets in four tones along a crack."""
    nuggets = (".332. 33221 22210 .110.", ".32 221 10.", "332. 2221 .110", "32 10")
    art = Canvas(32, 32).line("1", (2, 26), (10, 19), (18, 16), (28, 6), width=2).line("1", (16, 17), (25, 24))
    for index, (x, y) in enumerate(((3, 23), (8, 19), (13, 16), (18, 13), (23, 8), (21, 21), (12, 10), (27, 5))):
        art.inked(grid(nuggets[(index + seed) % 4]).swap("0123", ramp), x, y + pick(-1, 1, index, seed), "1")
    return art


def _gems(ramp: str) -> Canvas:
    art = Canvas(32, 32)
    for text, x, y in ((".2332. 233221 122110 .1110. ..10..", 9, 10), (".32. 3221 .10.", 19, 17), ("32 10", 11, 21)):
        art.inked(grid(text).swap("0123", ramp), x, y)
    return art


def _ammonite(x: int, y: int) -> str:
    reach, angle = length(x - 15.5, y - 15.5), bearing(x - 15.5, y - 15.5)
    coil = reach / 3.8 - angle
    if coil > 1.85:
        return CLEAR
    return "q" if coil % 1 > 0.75 else "s" if reach > 4 and angle * 16 % 1 < 0.35 else "y"


def _relics() -> list[Canvas]:
    roots = (
        Canvas(32, 32).line("b", (14, 2), (16, 9), (12, 16), width=2).line("c", (14, 2), (16, 9), (12, 16), (13, 27))
    )
    roots.line("b", (17, 9), (23, 14), (22, 21), (26, 25)).line("b", (12, 15), (6, 19), (5, 24))
    rune = Canvas(14, 18).box(0, 0, 14, 18, "245").put(0, 0, CLEAR).put(13, 0, CLEAR)
    rune.line("I", (5, 14), (5, 3), (9, 6), (5, 9), (9, 14)).line("J", (5, 8), (5, 3), (7, 4))
    grave = Canvas(24, 16).stamp(SKULL, 7, 7).stamp(LOOKS[0].hat, 4, 1).stamp("w....w xwwwwx x....x", 17, 12)
    return [
        vein("cukl", 2),
        _gems("fght"),
        framed(cluster(14, "LMNO"), 32, 32),
        Canvas(32, 32).paint(_ammonite).outline("1"),
        framed(grid(_FISH).darker(), 32, 32),
        framed(grave.darker(), 32, 32),
        roots.outline("1"),
        framed(rune, 32, 32),
        framed(grid(_SWORD).darker(), 32, 32),
        framed(_CHEST, 32, 32),
    ]


def _pocket(seed: int, air: str, contents: Canvas) -> Canvas:
    """A hollow with its floor at y=40, lit from the middle."""

    def reach(x: int, y: int) -> float:
        return length((x - 48) / 45, (y - 27) / 24) + (smooth(x / 7, y / 6, seed) - 0.5) * 0.2

    hollow = Canvas(96, 48).paint(lambda x, y: "0" if y < 40 and reach(x, y) < 0.9 else CLEAR)
    inside = stone.field(96, 48, 7, ("0011", "0111"), seed)
    for scale, ramp in ((1, "1" + air[0]), (0.62, air)):
        inside.stamp(
            stone.field(96, 48, 7, ("0011", "0111"), seed)
            .swap("01", ramp)
            .within(Canvas(96, 48).ball(48, 36, 36 * scale, 26 * scale, "9"))
        )
    for x in range(14, 80, 11):
        inside.stamp(stone.spike(8, pick(12, 21, x, seed), "234"), x, 0)
    art = inside.stamp(contents).within(hollow).outline("0").outline("4").outline("3")
    return art.stamp(Canvas(96, 48).bands(0, 40, 96, "65").within(hollow.moved(0, 2)))


def _pockets() -> list[Canvas]:
    fungi, pool, geode, shrine = (Canvas(96, 48) for _ in range(4))
    for x, radius, height in ((24, 4, 10), (58, 7, 17), (42, 10, 24), (70, 4, 9), (32, 3, 6), (53, 3, 6), (77, 2, 5)):
        fungi.inked(mushroom(radius, height, "HIJK" if radius % 2 == 0 else "CDEF"), x - radius, 40 - height)
    pool.bands(0, 31, 96, "JIIHHHHGG").posts(60, 0, 31, "IJI").stamp("K.K.K.K .KKKKK.", 58, 30)
    pool.stamp("t..ttt. .ttttt0 t..hhh.", 36, 35).rect(22, 33, 6, 1, "J").rect(48, 34, 7, 1, "I")
    pool.inked(stone.spike(12, 14, "345").flipped(), 20, 20)
    for x, height in ((22, 11), (72, 13), (36, 17), (61, 15), (49, 25)):
        geode.stand(cluster(height, "MNOP"), x, 41)
    geode.stamp(cluster(11, "LMNO").flipped(), 22, 8).stamp(cluster(11, "LMNO").flipped(), 57, 7)
    shrine.inked(grid(_STATUE).doubled(), 41, 16).box(38, 34, 20, 3, "456").box(34, 37, 28, 3, "456")
    for x in (25, 66):
        shrine.inked("kkkuu .kuc. ..u.. ..u.. ..c.. ..c.. .ucc.", x, 33).stamp(flame(5, 8, x), x, 25)
    return [_pocket(1, "AB", fungi), _pocket(2, "GH", pool), _pocket(3, "LM", geode), _pocket(4, "qr", shrine)]


def sprites() -> Sprites:
    return {"cave/relic": _relics(), "cave/pocket": _pockets()}
