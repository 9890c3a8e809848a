"""The night sky, the far ranges and the mountain's flanks."""

from itertools import pairwise

from ..canvas import Canvas, Point
from ..noise import chance, dither, length, pick, sin, smooth, tone
from ..palette import CLEAR

WIDTH, HEIGHT = 640, 360
_MOON = (368, 50)
_SKYLINE = (
    (0, 212), (22, 186), (40, 172), (66, 132), (84, 112), (98, 118), (124, 98), (152, 72), (166, 74), (196, 52),
    (225, 28), (244, 48), (258, 54), (284, 80), (304, 88), (326, 76), (352, 104), (378, 120), (408, 156),
    (428, 164), (466, 212), (500, 232), (548, 266), (640, 292),
)  # fmt: skip
# Summits, from which a spur runs down towards the viewer, with how far it drifts sideways in each row.
_SPURS = ((84, 112, -0.3), (152, 72, -0.35), (225, 28, -0.12), (326, 76, 0.1), (428, 164, 0.2))


def _height(points: tuple[Point, ...], x: int) -> float:
    return next(y0 + (y1 - y0) * (x - x0) / (x1 - x0) for (x0, y0), (x1, y1) in pairwise(points) if x <= x1)


SKYLINE = [round(_height(_SKYLINE, x) + smooth(x / 5, 0, 1) * 4 - 2) for x in range(WIDTH)]


def _sky() -> Canvas:
    def shader(x: int, y: int) -> str:
        halo = length(x - _MOON[0], y - _MOON[1]) + dither(x, y) * 7
        if halo < 46:
            return "Q" if halo < 30 else "W"
        return tone("vvvWWQMN", y / 196 + dither(x, y) * 0.075 + (smooth(x / 70, y / 5, 2) - 0.5) * 0.08)

    art = Canvas(WIDTH, HEIGHT).paint(shader)
    for star in range(260):
        x, y = pick(4, 635, star), pick(3, 150, star, 1)
        if x < 215 and y < 62:
            art.put(x, y, "4")
        elif star % 19 == 0:
            art.stamp("..5.. ..S.. 5S9S5 ..S.. ..5..", x, y)
        else:
            art.put(x, y, "5567S8"[star % 6])
    x, y = _MOON
    art.ball(x, y, 21, 21, "R").ball(x, y, 20, 20, "8").ball(x + 2, y - 1, 18, 18, "w")
    for dx, dy, size in ((-7, -6, 4.5), (6, 7, 5.5), (8, -9, 2.5), (-8, 9, 2.5), (-1, -13, 1.6), (13, -1, 1.6)):
        art.ball(x + dx, y + dy, size, size * 0.9, "8").ball(x + dx - 1, y + dy + 1, size * 0.5, size * 0.4, "7")
    return art.line("4", (520, 22), (500, 32)).line("S", (500, 32), (492, 36)).put(491, 36, "9")


def _cloud(art: Canvas, x: int, y: int, width: int, ramp: str) -> None:
    cloud = Canvas(width, 20)
    for lobe in range(8, width - 8, 7):
        size = 2 + sin(lobe / width / 2) * pick(2, 8, lobe, x)
        cloud.ball(lobe, 16, size * 1.5 + 3, size, ramp[2]).ball(lobe - 1, 18, size * 1.5 + 3, size, ramp[1])
    art.stamp(cloud.rect(0, 16, width, 4, CLEAR).rect(6, 16, width - 10, 1, ramp[0]), x, y)
    art.rect(x + width // 2, y + 19, width // 2 + 6, 1, ramp[1]).rect(x - 8, y + 18, width // 4, 1, ramp[1])


def _range(art: Canvas, base: int, gap: int, ramp: str, seed: int) -> None:
    """Peaks in shadow, moonlit rock and two snows."""
    for index in sorted(range(WIDTH // gap + 2), key=lambda index: chance(index, seed, 5)):
        peak, top = index * gap + pick(-18, 18, index, seed), base - pick(0, 34, index, seed, 1)
        for y in range(top, base + 90):
            down = y - top
            left, right = (round(down * 1.25 + (smooth(y / 5, side, index) - 0.5) * min(down, 8)) for side in (0, 9))
            ridge = peak + (smooth(y / 6, index, seed) - 0.5) * min(down, 16)
            for x in range(peak - left, peak + right + 1):
                snow = down < 6 + smooth(x / 2.5, y / 9, seed) * 14
                gully = smooth((abs(x - ridge) - down * 0.7) / 3.5, y / 14, index) > 0.68
                lit = (x > ridge) == (peak < _MOON[0]) and not gully
                art.put(x, y, ramp[lit + 2 * snow])


def _flank(x: int, y: int) -> str:
    depth = y - SKYLINE[x]
    if depth < 0:
        return CLEAR
    jag = (smooth(y / 5, x / 60, 3) - 0.5) * 12
    offsets = (x - sx - (y - sy) * drift + jag * min(1, (y - sy) / 14) for sx, sy, drift in _SPURS if y >= sy - 2)
    lit = min(offsets, key=abs, default=1) > 0
    # Gullies run down and away from the summit.
    along = x + (y * 0.7 if x < 225 - (y - 28) * 0.12 else -y * 0.7)
    gully = smooth(along / 4.5, y / 17, 7) * 0.7 + smooth(along / 2, y / 5, 8) * 0.3
    if y - max(0, 16 - depth) * 2.4 < 44 + gully * 92 and gully > 0.2:
        if depth == 0:
            return "9" if lit else "8"
        return tone("S88999" if lit else "Q5677SS", gully + (0.05 if lit else -0.1) - (y - 30) / 420)
    if depth == 0:
        return "6" if lit else "5"
    return tone("234456" if lit else "112233", gully - max(0, y - 170) / 330)


def pine(height: int, ramp: str) -> Canvas:
    art = Canvas(height, height)
    middle = height // 2
    for y in range(height - 2):
        half = y // 4 + y % 4 * y // height + (y % 4 > 1)
        art.rect(middle - half, y, half * 2 + 1, 1, ramp[0]).rect(middle + 1, y, half * (y % 4 > 1), 1, ramp[1])
    return art.rect(middle, height - 2, 1, 2, ramp[0])


def _watchtower() -> Canvas:
    art = Canvas(15, 32).posts(3, 11, 21, "223334456").bands(1, 10, 13, "642").poly("f", (7, 0), (0, 9), (14, 9))
    art.poly("g", (8, 2), (8, 9), (14, 9)).stamp("ml lk kj", 6, 15).stamp("l k", 7, 24)
    return art.outline("1")


def landscape() -> Canvas:
    art = _sky()
    for x, y, width in ((376, 54, 96), (286, 30, 60), (500, 70, 120), (8, 78, 90)):
        _cloud(art, x, y, width, "W57" if 280 < x < 400 else "WQ5")
    _range(art, 146, 62, "WQRS", 1)
    _cloud(art, 420, 160, 150, "Q56")
    _range(art, 196, 74, "vWQ7", 2)
    _range(art, 246, 50, "1v3W", 3)
    art.stand(_watchtower(), 388, SKYLINE[388] + 8).paint(_flank)
    for row in range(4):
        for x in (*range(2, 56, 5), *range(412, 640, 5)):
            if chance(x, row) < 0.62:
                tree = pine(pick(11, 19, x, row, 1), "AC" if row < 2 else "0B")
                art.stand(tree, x + pick(-2, 2, row, x), SKYLINE[x] + 3 + row * 8 + pick(0, 4, x, row))
    return art
