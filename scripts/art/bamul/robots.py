"""Robots and the effects of their work. `<` and `>` mark the pixels of treads, legs and rotors that alternate."""

from ..canvas import Canvas, Sprites, framed, grid
from ..noise import cos, length, sin
from ..palette import CLEAR, white

# A tracked driller with one big eye.
_PLAYER = {
    "e": """
        ...l..........
        ...6..........
        ..JKKKKJ......
        .JK99KKJJ.....
        .JKKJ0000J....
        .JJJJ0l9lJ8...
        .IJJJ0kllI987.
        kIIJJJ000I8787
        uHIIIIIIIH765.
        .HHHHHHHHH5...
        .<><><><><>...
        >3838383833<..
        <3535353533>..
        .><><><><><...
    """,
    "s": """
        ....l.........
        ....6.........
        ....JKKKKJ....
        ...JK99KKJJ...
        <<.JKKJJJJI.<<
        >>IJ000000IH>>
        <<IJ0l9ll0IH<<
        >>IJ0kllk0IH>>
        <<HIJ0000IIH<<
        >>HII9887IHH>>
        <<.HH7765HH.<<
        >>...9876...>>
        33....76....33
        ......8.......
    """,
    "n": """
        .......8......
        ......87......
        .....7765.....
        ...l.9876.....
        <<.6JKKKKJ..<<
        >>.JK99KKJJ.>>
        <<IJKKJJJJIH<<
        >>IJJJJJJJIH>>
        <<IIJHHHHJIH<<
        >>HIIJJJJIIH>>
        <<HIIHHHHIHH<<
        >>HHkkuukkHH>>
        <<..uuccuu..<<
        33..........33
    """,
}
# A crab with pincers, drawn facing north and turned.
_ENEMY = """
..w8...
.w8....
.8h.8..
.ghh...
..gg.00
...gh0m
<.gthh0
.7ghthh
>.ghhhg
.7gghhg
<.fgggf
.7.fggg
>...fff
.......
"""
# A round carrier on four rotors, drawn facing north and turned.
_NEUTRAL = """
.>.....
<7<...l
.>5..ll
...5xww
...xw00
...ww0E
..xwwww
..xwwkk
...xwku
...yxxx
...5yyy
.>5....
<7<....
.>.....
"""
_WRECK = """
...5..........
..5..6665.....
..5.677.55....
...66000554...
..6650i0.44.7.
..5550005446.6
..45.55444.65.
...4443443....
.5353..5353...
3242424242.3.5
.3.33.3333....
"""


def _robot(art: Canvas, phases: tuple[str, str]) -> list[Canvas]:
    return [framed(art.swap("<>", phase), 16, 16) for phase in phases]


def _scatter(frame: int, bits: tuple[str, ...], turn: float) -> Canvas:
    """Bits that fly out from the middle."""
    art = Canvas(16, 16)
    for index in range(6):
        angle, reach = index / 6 + turn, 2.5 + frame * 1.5 - index % 2
        art.stamp(bits[index % len(bits)], round(7 + cos(angle) * reach), round(7 + sin(angle) * reach))
    return art


def _scan(frame: int) -> Canvas:
    def shader(x: int, y: int) -> str:
        behind = 5 + frame * 3.6 - length(x - 15.5, y - 15.5)
        return white((255, 130, 70, 30)[int(behind)] * (6 - frame) // 6) if 0 <= behind < 4 else CLEAR

    return Canvas(32, 32).paint(shader)


def _repair(frame: int) -> Canvas:
    art = Canvas(16, 16)
    for index, x in enumerate((1, 9)):
        art.inked("..F.. ..F.. FF9EE ..E.. ..E.." if index else ".F. F9E .E.", x + 1, 10 - (frame + index * 2) % 4 * 3)
    return art


def _build(frame: int) -> Canvas:
    hammer = grid("88887 77776 66665 ..e.. ..d.. ..d.. ..c..")
    if frame < 2:
        return Canvas(16, 16).inked(hammer, 3 - frame, 2 - frame)
    return _scatter(frame, ("l", "m9"), 0.1).inked(hammer.turned(), 4, 9 - frame)


def _hit(frame: int) -> Canvas:
    art = _scatter(frame, ("hh hg", "l"), 0.05)
    star = Canvas(16, 16).poly(
        "9lh."[frame], (7, 0), (9, 5), (15, 4), (10, 9), (12, 15), (7, 10), (1, 13), (5, 7), (1, 2), (6, 5)
    )
    return art.stamp(star.ball(8, 8, frame * 1.8 + 0.5, frame * 1.8 + 0.5, "99.."[frame]))


def sprites() -> Sprites:
    player = {way: grid(text) for way, text in _PLAYER.items()}
    player["w"] = player["e"].mirrored()
    drawn = {
        "robot/wreck": [
            Canvas(16, 16).inked(grid(_WRECK).swap("i34567", ember + "45678"), 1, 4).stamp(wisp, 8, 0)
            for ember, wisp in (("i", "..5 .66 .6 ..6"), ("l", ".55 ..6 ..66 .6"))
        ],
        "fx/drill": [_scatter(frame, ("87 65", "m", "l k"), frame * 0.04) for frame in range(4)],
        "fx/repair": [_repair(frame) for frame in range(4)],
        "fx/build": [_build(frame) for frame in range(4)],
        "fx/hit": [_hit(frame) for frame in range(4)],
        "fx/scan": [_scan(frame) for frame in range(4)],
    }
    for quarters, way in enumerate("nesw"):
        drawn[f"robot/player/{way}"] = _robot(player[way], ("74", "47"))
        drawn[f"robot/enemy/{way}"] = _robot(grid(_ENEMY).doubled().turned(quarters), ("8.", ".8"))
        drawn[f"robot/neutral/{way}"] = _robot(grid(_NEUTRAL).doubled().turned(quarters), ("85", "58"))
    return drawn
