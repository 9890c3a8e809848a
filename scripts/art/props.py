"""Things that turn up in more than one place: fire, crystals, mushrooms, barrels, cogs and skulls."""

from .canvas import Canvas, grid
from .noise import bearing, length, sin, tone
from .palette import CLEAR

SKULL = """
.xwwwwx.
xwwwwwwx
w00ww00x
w00ww00x
xwwy0wxy
.ywwwwy.
.wywywy.
"""
_BARREL = """
..cdeeddccb.
.67887766554
.cdebddbccbb
cdeebddbccba
cdedbddbccba
cdedbddbccba
cddcbdcbcbba
667877665544
cddcbdcbcbba
.cdcbccbcbb.
.56776655544
..bccbbbbaa.
"""


def flame(width: int, height: int, frame: int) -> Canvas:
    """One of four frames of a licking flame."""

    def shader(x: int, y: int) -> str:
        up = 1 - (y + 0.5) / height
        sway = sin(up * 1.1 - frame / 4) * up * width * 0.2
        girth = width / 2 * min(0.6 + up * 2.2, (1.02 - up) * 1.4, 1) * (1 + 0.16 * sin(up * 2 - frame / 4))
        heat = 1 - abs(x + 0.5 - width / 2 - sway) / girth
        return tone("ijklm", heat * (1.3 - up)) if heat > 0 else CLEAR

    return Canvas(width, height).paint(shader)


def crystal(height: int, lean: int, ramp: str) -> Canvas:
    """A five-pixel-wide prism in four tones whose tip leans sideways."""
    art = Canvas(5 + 2 * abs(lean), height)
    for y in range(height):
        row = ("..3", ".332", "23321")[y] if y < 3 else "23210" if y < height * 0.7 else "12100"
        art.stamp(grid(row).swap("0123", ramp), abs(lean) + round(lean * (1 - y / height)), y)
    return art


def cluster(height: int, ramp: str) -> Canvas:
    art = Canvas(21, height + 1)
    for x, part, lean in ((0, 0.65, -3), (10, 0.75, 3), (7, 1, 1), (4, 0.4, -1)):
        prism = crystal(max(4, int(height * part)), lean, ramp)
        art.inked(prism, x, art.h - prism.h, "1")
    return art


def mushroom(radius: int, height: int, ramp: str) -> Canvas:
    """A spotted cap in four tones on a pale stalk."""
    art = Canvas(radius * 2, height)
    dome = max(2, radius * 3 // 4 + 1)
    stalk = "76" if radius < 6 else "6765"
    art.posts(radius - len(stalk) // 2, dome, height, stalk).rect(radius - len(stalk) // 2, dome, len(stalk), 2, "4")
    art.stamp(Canvas(radius * 2, dome).ball(radius, dome, radius, dome, ramp[:3] + ramp[2]))
    art.rect(1, dome, radius * 2 - 2, 1, ramp[0])
    for dx, dy in ((0.55, 0.45), (1.1, 0.25), (1.4, 0.7)):
        art.rect(int(radius * dx), int(dome * dy), 1 + radius // 6, 1 + radius // 9, ramp[3])
    return art


def barrel() -> Canvas:
    return Canvas(14, 14).inked(_BARREL, 1, 1)


def crate(size: int) -> Canvas:
    art = Canvas(size, size, "0").box(1, 1, size - 2, size - 2, "bcd").box(3, 3, size - 6, size - 6, "cba")
    return art.line("d", (3, size - 4), (size - 4, 3)).line("c", (4, size - 4), (size - 4, 4))


def cog(radius: int, teeth: int, ramp: str) -> Canvas:
    """An outlined cog in three tones; large ones have spokes."""

    def shader(x: int, y: int) -> str:
        dx, dy = x - radius - 0.5, y - radius - 0.5
        reach, angle = length(dx, dy), bearing(dx, dy)
        rim = radius if (angle * teeth + 0.25) % 1 < 0.5 else radius - 2.4
        spoke = abs(sin(angle * 3)) * reach < 4
        gap = radius > 8 and radius * 0.32 < reach < radius - 5.4 and not spoke
        return "9" if 1.5 < reach < rim and not gap else CLEAR

    return Canvas(radius * 2 + 2, radius * 2 + 2).paint(shader).bevelled(ramp).outline()
