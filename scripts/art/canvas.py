"""A grid of palette keys and the ways to draw on it. Drawing methods return the canvas, so that they chain."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from .noise import length, tone
from .palette import CLEAR, DARKER, INK

Point = tuple[int, int]
SIDES = ((0, -1), (1, 0), (0, 1), (-1, 0))


class Canvas:
    def __init__(self, width: int, height: int, fill: str = CLEAR) -> None:
        self.w = width
        self.h = height
        self.rows = [[fill] * width for _ in range(height)]

    def at(self, x: int, y: int) -> str:
        return self.rows[y][x] if 0 <= x < self.w and 0 <= y < self.h else CLEAR

    def has(self, x: int, y: int) -> bool:
        return self.at(x, y) != CLEAR

    def pixels(self) -> Iterator[tuple[int, int, str]]:
        """Every pixel that is not clear."""
        return ((x, y, key) for y, row in enumerate(self.rows) for x, key in enumerate(row) if key != CLEAR)

    def put(self, x: int, y: int, key: str) -> "Canvas":
        if 0 <= x < self.w and 0 <= y < self.h:
            self.rows[y][x] = key
        return self

    def rect(self, x: int, y: int, width: int, height: int, key: str) -> "Canvas":
        for row in range(y, y + height):
            for col in range(x, x + width):
                self.put(col, row, key)
        return self

    def box(self, x: int, y: int, width: int, height: int, ramp: str) -> "Canvas":
        """A bevelled block in three tones, lit from the top left."""
        self.rect(x, y, width, height, ramp[0]).rect(x, y, width - 1, height - 1, ramp[2])
        return self.rect(x + 1, y + 1, width - 2, height - 2, ramp[1])

    def bands(self, x: int, y: int, width: int, keys: str) -> "Canvas":
        """One row for each key."""
        for row, key in enumerate(keys):
            self.rect(x, y + row, width, 1, key)
        return self

    def posts(self, x: int, y: int, height: int, keys: str) -> "Canvas":
        """One column for each key."""
        for col, key in enumerate(keys):
            self.rect(x + col, y, 1, height, key)
        return self

    def line(self, key: str, *points: Point, width: int = 1) -> "Canvas":
        for (x0, y0), (x1, y1) in pairwise(points):
            steps = max(abs(x1 - x0), abs(y1 - y0), 1)
            for step in range(steps + 1):
                x, y = x0 + round((x1 - x0) * step / steps), y0 + round((y1 - y0) * step / steps)
                self.rect(x, y, width, width, key)
        return self

    def poly(self, key: str, *points: Point) -> "Canvas":
        edges = list(pairwise((*points, points[0])))
        for y in range(min(p[1] for p in points), max(p[1] for p in points)):
            cuts = sorted(a + (c - a) * (y - b) / (d - b) for (a, b), (c, d) in edges if (b <= y) != (d <= y))
            for left, right in zip(cuts[::2], cuts[1::2], strict=True):
                self.rect(round(left), y, round(right) - round(left), 1, key)
        return self.line(key, *points, points[0])

    def ball(self, cx: float, cy: float, rx: float, ry: float, ramp: str) -> "Canvas":
        """An ellipse, shaded as a sphere lit from the top left when the ramp has several keys."""
        for y in range(int(cy - ry) - 1, int(cy + ry) + 1):
            for x in range(int(cx - rx) - 1, int(cx + rx) + 1):
                u, v = (x + 0.5 - cx) / rx, (y + 0.5 - cy) / ry
                if u * u + v * v <= 1:
                    self.put(x, y, tone(ramp, 1 - length(u + 0.3, v + 0.42) / 1.5))
        return self

    def paint(self, shader: Callable[[int, int], str]) -> "Canvas":
        """Ask the shader for every pixel; a clear answer leaves the pixel alone."""
        return self.stamp(_from_rows([[shader(x, y) for x in range(self.w)] for y in range(self.h)]))

    def stamp(self, art: "Canvas | str", x: int = 0, y: int = 0) -> "Canvas":
        for col, row, key in (grid(art) if isinstance(art, str) else art).pixels():
            self.put(x + col, y + row, key)
        return self

    def inked(self, art: "Canvas | str", x: int = 0, y: int = 0, key: str = INK) -> "Canvas":
        """Stamp with an outline around the stamp."""
        part = grid(art) if isinstance(art, str) else art
        return self.stamp(part.crop(-1, -1, part.w + 2, part.h + 2).outline(key), x - 1, y - 1)

    def stand(self, art: "Canvas", x: int, floor: int) -> "Canvas":
        """Stamp centred on x, with the bottom row just above the floor."""
        return self.stamp(art, x - art.w // 2, floor - art.h)

    def outline(self, key: str = INK, corners: bool = False) -> "Canvas":
        around = (*SIDES, (1, 1), (1, -1), (-1, 1), (-1, -1)) if corners else SIDES
        for x, y, _ in list(self.pixels()):
            for dx, dy in around:
                if not self.has(x + dx, y + dy):
                    self.put(x + dx, y + dy, key)
        return self

    # The rest leave this canvas alone and return a new one.

    def crop(self, x: int, y: int, width: int, height: int) -> "Canvas":
        return _from_rows([[self.at(x + col, y + row) for col in range(width)] for row in range(height)])

    def moved(self, dx: int, dy: int) -> "Canvas":
        return self.crop(-dx, -dy, self.w, self.h)

    def swap(self, old: str, new: str) -> "Canvas":
        table = dict(zip(old, new, strict=True))
        return _from_rows([[table.get(key, key) for key in row] for row in self.rows])

    def darker(self) -> "Canvas":
        return self.swap(*DARKER)

    def flat(self, key: str) -> "Canvas":
        return _from_rows([[CLEAR if old == CLEAR else key for old in row] for row in self.rows])

    def within(self, mask: "Canvas") -> "Canvas":
        return Canvas(self.w, self.h).paint(lambda x, y: self.at(x, y) if mask.has(x, y) else CLEAR)

    def mirrored(self) -> "Canvas":
        return _from_rows([row[::-1] for row in self.rows])

    def flipped(self) -> "Canvas":
        return _from_rows([row[:] for row in self.rows[::-1]])

    def turned(self, quarters: int = 1) -> "Canvas":
        """Rotated clockwise."""
        rows = [row[:] for row in self.rows]
        for _ in range(quarters % 4):
            rows = [list(col) for col in zip(*rows[::-1], strict=True)]
        return _from_rows(rows)

    def doubled(self) -> "Canvas":
        """This as the left half of a symmetric whole."""
        return _from_rows([row + row[::-1] for row in self.rows])

    def resized(self, width: int, height: int) -> "Canvas":
        return Canvas(width, height).paint(lambda x, y: self.at(x * self.w // width, y * self.h // height))

    def tiled(self, width: int, height: int) -> "Canvas":
        return Canvas(width, height).paint(lambda x, y: self.at(x % self.w, y % self.h))

    def bevelled(self, ramp: str) -> "Canvas":
        """This silhouette in three tones, lit from the top left."""
        out = self.flat(ramp[1])
        for x, y, _ in self.pixels():
            if not self.has(x, y - 1) or (not self.has(x - 1, y) and self.has(x, y + 1)):
                out.put(x, y, ramp[2])
            elif not self.has(x, y + 1) or not self.has(x + 1, y):
                out.put(x, y, ramp[0])
        return out


Sprites = dict[str, list[Canvas]]


def _from_rows(rows: list[list[str]]) -> Canvas:
    canvas = Canvas(0, 0)
    canvas.w, canvas.h, canvas.rows = len(rows[0]), len(rows), rows
    return canvas


def grid(text: str) -> Canvas:
    """Rows of palette keys with white space between them. Short rows are padded on the right."""
    rows = text.split()
    width = max(map(len, rows))
    return _from_rows([list(row.ljust(width, CLEAR)) for row in rows])


def framed(art: Canvas | str, width: int, height: int) -> Canvas:
    """The art outlined and centred in a frame."""
    part = grid(art) if isinstance(art, str) else art
    return Canvas(width, height).inked(part, (width - part.w) // 2, (height - part.h) // 2)
