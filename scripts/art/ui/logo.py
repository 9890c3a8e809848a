"""The carved title."""

from ..canvas import Canvas, Point, Sprites
from ..noise import pick, smooth, tone
from ..palette import CLEAR

# Each letter is its width and strokes of a five-pixel chisel, in the angular manner of runes.
_LETTERS: dict[str, tuple[int, tuple[tuple[Point, ...], ...]]] = {
    "D": (19, (((1, 0), (1, 22)), ((0, 0), (9, 0), (14, 5), (14, 17), (9, 22), (0, 22)))),
    "E": (16, (((1, 0), (1, 22)), ((0, 0), (11, 0), (11, 1)), ((1, 11), (8, 11)), ((0, 22), (11, 22), (11, 21)))),
    "P": (18, (((1, 0), (1, 22)), ((0, 0), (10, 0), (13, 3), (13, 9), (9, 13), (1, 13)), ((0, 22), (2, 22)))),
    "W": (27, (((0, 0), (0, 18), (4, 22), (11, 15), (18, 22), (22, 18), (22, 0)), ((11, 7), (11, 15)))),
    "O": (19, (((4, 0), (10, 0), (14, 4), (14, 18), (10, 22), (4, 22), (0, 18), (0, 4), (4, 0)),)),
    "R": (
        19,
        (((1, 0), (1, 22)), ((0, 0), (10, 0), (13, 3), (13, 8), (9, 12), (1, 12)), ((8, 12), (14, 19), (14, 22))),
    ),
    "K": (19, (((1, 0), (1, 22)), ((13, 0), (13, 3), (5, 11), (14, 19), (14, 22)), ((0, 0), (2, 0)))),
    "S": (18, (((13, 2), (11, 0), (3, 0), (0, 3), (0, 8), (13, 14), (13, 19), (10, 22), (2, 22), (0, 20)),)),
}


def _logo() -> Canvas:
    shape = Canvas(200, 36)
    x = 2
    for letter in "DEEPWORKS":
        width, strokes = _LETTERS[letter]
        for stroke in strokes:
            shape.line("9", *((x + dx, 2 + dy) for dx, dy in stroke), width=5)
        x += width + 3
    edges = shape.bevelled("123")

    def face(x: int, y: int) -> str:
        if not shape.has(x, y):
            return CLEAR
        heat = (y - 14 + smooth(x / 4, y / 3, 2) * 6 - 3) / 15
        if heat < 0:
            return {"1": "6", "2": "8" if y > 7 else "w", "3": "9"}[edges.at(x, y)]
        return tone({"1": "sgiij", "2": "xlkkjj", "3": "wmllk"}[edges.at(x, y)], heat)

    letters = Canvas(200, 36).paint(face)
    cracks = Canvas(200, 36)
    for x in range(5, 196, 13):
        y = pick(2, 9, x)
        cracks.line("6", (x, y), (x + 2, y + 2), (x + 1, y + 4), (x + 3, y + 6))
    art = Canvas(200, 36)
    for depth, key in ((4, "g"), (3, "f"), (2, "f"), (1, "a")):
        art.stamp(shape.flat(key), 0, depth)
    return art.stamp(letters).stamp(cracks.within(shape)).outline(corners=True)


def sprites() -> Sprites:
    return {"logo": [_logo()]}
