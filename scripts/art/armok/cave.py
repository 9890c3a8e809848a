"""The tunnel: rock, timber, torches, magma and piles."""

from itertools import pairwise

from .. import stone
from ..canvas import Canvas, Sprites, framed
from ..noise import chance, pick, sin, tone
from ..palette import CLEAR
from ..props import flame
from .dwarf_parts import STONE

ROCK = ("1223", "1234", "1233", "1122", "1234", "1223")
_BACK = ("011q", "1111", "01qq", "0112", "1112")


def _back(variant: int) -> Canvas:
    art = stone.tile(32, 64, 13, _BACK, 8, variant)
    if variant == 1:
        passage = Canvas(32, 64).ball(16, 36, 12, 15, "q").rect(4, 36, 24, 28, "q")
        art.stamp(passage.ball(16, 37, 10, 14, "1").rect(6, 37, 20, 27, "1"))
        art.ball(17, 41, 7, 12, "0").rect(10, 41, 14, 23, "0").bands(8, 58, 17, "211q21")
    if variant == 3:
        art.stamp(stone.spike(18, 36, "1qq"), 7, 0).stamp(stone.spike(18, 34, "1qq").flipped(), 7, 30)
    for x in (2, 13, 21) if variant != 1 else ():
        tooth = stone.spike(9, pick(5, 17, variant, x), "1qr").flipped()
        art.stamp(tooth, x, 64 - tooth.h)
    return art


def _floor(variant: int) -> Canvas:
    art = stone.tile(32, 16, 7, ("1qrs", "1345", "1qrr"), 5, variant)
    for x in range(32):
        art.rect(x, 13 + round(2 * sin(x / 16)), 1, 16, CLEAR).put(x, 12 + round(2 * sin(x / 16)), "1")
    cuts = (0, pick(7, 12, variant), pick(19, 25, variant, 1), 32)
    for left, right in pairwise(cuts):
        depth = pick(4, 6, variant, left)
        art.rect(left, 0, right - left, depth + 1, "1").bands(left, 0, right - left - 1, "xy" + "s" * (depth - 3) + "r")
        art.put(right - 1, 0, "y").put(right - 1, 1, "r").rect(left + 2, 2, pick(1, 4, left, variant), 1, "y")
        art.put(left, depth - 1, "1").put(right - 2, depth - 1, "1")
    return art


def _ceiling(variant: int) -> Canvas:
    art = Canvas(32, 16)
    for x in range(32):
        art.bands(x, 0, 1, "2" + "3" * (1 + round(1 + sin(x / 32 * (1 + variant % 3)))) + "r")
    for x, width, height in (((3, 9, 13), (19, 6, 7)), ((12, 7, 8),), ((2, 6, 6), (14, 11, 14), (23, 6, 8)), ())[
        variant
    ]:
        art.stamp(stone.spike(width, height, "23s").swap("3", "4"), x, 1)
    return art.outline()


def _face(variant: int) -> Canvas:
    """Matches two rock tiles on the right, and is lit by the tunnel on the left."""
    cold = Canvas(32, 64)
    lit, warm = Canvas(32, 64), Canvas(32, 64)
    for half in (0, 1):
        for art, ramps in ((cold, ROCK), (warm, ("1qrs", "134r")), (lit, ("qrsy",))):
            art.stamp(stone.tile(32, 32, 11, ramps, 3, variant * 2 + half), 0, half * 32)
    for y in range(64):
        edge = pick(0, 3, (y + variant * 3) // 6, variant) if 3 < y < 60 else 0
        cold.stamp(warm.crop(0, y, 15 + round(3 * sin(y / 21)), 1), 0, y)
        cold.stamp(lit.crop(0, y, 7 + round(2 * sin(y / 13 + 0.3)), 1), 0, y)
        cold.rect(0, y, edge, 1, CLEAR).put(edge, y, "0").put(edge + 1, y, "y" if (y + variant * 3) % 6 < 4 else "s")
    return cold


def _beam() -> Canvas:
    art = Canvas(32, 64).posts(13, 5, 59, "cbbbba")
    art.line("b", (4, 6), (12, 15), width=2).line("b", (26, 6), (18, 15), width=2).line("c", (4, 6), (12, 15))
    art.bands(1, 1, 30, "cccbba").rect(5, 3, 7, 1, "b").rect(20, 2, 5, 1, "b")
    for y in (23, 31, 45):
        art.rect(15 + y % 2, y, 1, 6, "a")
    for y in (16, 54):
        art.bands(12, y, 8, "543").put(14, y + 1, "7").put(17, y + 1, "6")
    return art.bands(11, 61, 10, "543").outline()


def _banner(frame: int) -> Canvas:
    cloth = Canvas(16, 24).posts(3, 2, 20, "ugggggggfu").poly(CLEAR, (4, 22), (7, 18), (8, 18), (11, 22))
    cloth.stamp("klllkk klkkku ..ku.. ..ku.. ..ku.. ..ku.. .kkuu.", 5, 6).rect(4, 2, 8, 1, "f")
    art = Canvas(16, 24).stamp(cloth.crop(0, 0, 16, 15)).stamp(cloth.crop(0, 15, 16, 9), frame, 15)
    return art.stamp("kddddddddddddk", 1, 1).outline()


def molten(frame: int) -> Canvas:
    """Slow folds of hotter and cooler melt. Every wave has a whole number of periods, so that it tiles and loops."""

    def shader(x: int, y: int) -> str:
        u, v, time = x / 32, y / 32, frame / 4
        fold = sin(2 * v + 0.2 * sin(u + v + 0.1) + 0.07 * sin(2 * u - time)) + 0.6 * sin(u - v + 0.3)
        return tone("giiiijjjkl", 0.47 + 0.27 * fold + 0.09 * sin(3 * v + 2 * u + time))

    art = Canvas(32, 32).paint(shader)
    for index, (x, y) in enumerate(((5, 12), (22, 26))):
        art.stamp((". .k", ". .lk .kj", ".ll. l..k l..k .kk.", ".")[(frame + index * 2) % 4], x, y)
    return art


def _surface(frame: int, swell: float) -> Canvas:
    art = molten(frame)
    for x in range(32):
        top = round(3 + swell * sin(x / 32 + frame / 4) + 0.7 * sin(x / 16 - frame / 4))
        art.rect(x, 0, 1, top, CLEAR).bands(x, top, 1, "mllkk" + "k" * (x // 3 % 2) + "jj")
    bubble = (". . . .ll.", ". .mm. m9lm lkkl", ".m..m. m....m . .l..l.", "l....k")[frame]
    return art.stamp(bubble, 18, 0).ball(8, 13 - frame * 2, 1.6, 1.2, "l")


def _fall(frame: int) -> Canvas:
    def shader(x: int, y: int) -> str:
        flow = (y - frame * 8) / 32
        heat = 1 - abs(x - 7.5) / (6.6 + 0.9 * sin(flow + (x > 7) * 0.4))
        return tone("ijjkklm", heat * 0.75 + 0.2 * sin(flow + chance(x // 2, 4)) + 0.1) if heat > 0 else CLEAR

    return Canvas(16, 32).paint(shader)


_BOULDERS = (
    ".8877. 887776 777665 .6655.",
    "..887. .88776 877766 766655 .555..",
    ".xxxy. xxxyyy xyyyss .ysss.",
    ".887.. 87776. 776665 .6555.",
)


def pile(courses: tuple[int, ...]) -> Canvas:
    """Boulders heaped in courses, bottom first."""
    art = Canvas(32, 24)
    for row, count in reversed(list(enumerate(courses))):
        pitch = 6 if count < 4 else 4.8
        for col in range(count):
            boulder = _BOULDERS[pick(0, 3, row, col, count)]
            y = 23 - len(boulder.split()) - row * 3 - (pick(0, 1, col, row) if row else 0)
            art.inked(boulder, round(13 + (col - (count - 1) / 2) * pitch), y, "2")
    return art.stamp(Canvas(32, 24).rect(0, 23, 32, 1, "0").within(art))


def sprites() -> Sprites:
    sconce = "677765 .5dc4. ..dc.. .5665. ..cb.."
    piles = ((1,), (2,), (2, 1), (3, 2, 1), (4, 4, 3, 1), (5, 5, 4, 3, 1), (6, 5, 5, 4, 3, 1), (6, 6, 5, 5, 4, 3, 2))
    return {
        "cave/rock": [stone.tile(32, 32, 11, ROCK, 3, variant) for variant in range(6)],
        "cave/back": [_back(variant) for variant in range(4)],
        "cave/floor": [_floor(variant) for variant in range(4)],
        "cave/ceiling": [_ceiling(variant) for variant in range(4)],
        "cave/face": [_face(variant) for variant in range(2)],
        "cave/beam": [_beam()],
        "cave/torch": [Canvas(16, 16).inked(sconce, 5, 10).stamp(flame(8, 10, frame), 4, 0) for frame in range(4)],
        "cave/banner": [_banner(frame) for frame in range(2)],
        "cave/magma": [_surface(frame, 0.8) for frame in range(4)],
        "cave/water": [_surface(frame, 2) for frame in range(4)],
        "cave/magma-deep": [molten(frame) for frame in range(4)],
        "cave/magma-fall": [_fall(frame) for frame in range(4)],
        "cave/pile": [pile(courses) for courses in piles],
        "cave/stone": [framed(STONE, 6, 6)],
    }
