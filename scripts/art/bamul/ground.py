"""Floor, bedrock, ore and buildings."""

from ..canvas import Canvas, Sprites, framed, grid
from ..noise import pick
from ..palette import CLEAR, shade, white

# For each material: four tones, a large piece and a loose piece. Shapes differ, so that colour is never the only cue.
_MATERIALS = {
    11: ("s789", "..33332 .322221 3222211 2222110 1111100 111100.", ".3332 32221 22210 11100"),
    12: ("cnjp", "..3322.. .32.121. 32...21. 21..3210 .2132.0. ..110...", ".332. 32.21 2...1 21.10 .110."),
    13: ("1248", "..332... .32211.. 3221132. 21113211 11102110 .000100.", ".33.. 3221. 21132 11121 .0010"),
    14: ("78w9", "...3... ..332.. ..321.3 3.32132 3232121 2132110 .12110.", "..3.. .332. .321. .321. .321. .210."),
    21: ("uklm", "...33... ..3221.. ..2110.. .33..33. 32213221 21102110", ".3333. 322221 222211 111100"),
    22: ("fght", ".33322. 3323221 2222110 .22110. ..210.. ...0...", ".3322. 332221 .2210. ..10.."),
    23: ("CDEF", ".3332. 332221 323210 322210 322210 221100 .1000.", ".332 3321 3221 3221 2110 100."),
    24: ("QRSK", "...3... ..332.. .33221. 3332211 .22110. ..210.. ...0...", "..3.. .332. 33211 .210. ..0.."),
    25: ("NOP9", "...3... ...3... ..332.. 3333221 ..221.. .2.1.1. 2..0..0", "..3.. ..3.. 33321 .221. 2...0"),
}
_MARKS = (".", ".", "33 11", "1 .11 ...1 ...1", ".3 331 .1", "3..... 1...33 ....11", "..11 11.3 .3", ".")
_CLUTTER = (
    ".44 4431 .11...4 ......1 ..4 ..1",
    "1 .1 .11 ...1.11 ...11 ....1 ....1",
    "..GGGG .GGHHGGG GGGGGGGG .3GGGG3 ..3333",
    ".H...H .H.H.H ..HH.G ..GG",
    ".44 4.43 .4311 ..1.44 ....11",
    "444444 313131 444444 313131 111111",
)
_DEPOT = """
.677777
6kk11kk
7k56666
7164444
7164HHH
7k64HGG
7k64HGG
7164HGG
7164HGG
7k64HHH
7k56666
61kk11k
4555555
.333333
"""


def _floor(variant: int) -> Canvas:
    """The first half of the variants are the light squares of a chequer, and the second half the dark."""
    is_light = variant < len(_MARKS)
    face, wear, gleam = "HGI" if is_light else "ZGH"
    art = Canvas(16, 16, face)
    x, y = pick(4, 11, variant), pick(5, 11, variant, 4)
    marks = grid(_MARKS[variant % len(_MARKS)]).swap("13", wear + gleam)
    art.stamp(marks, pick(3, 8, variant, 2), pick(3, 9, variant, 3))
    art.rect(0, 15, 16, 1, "G").rect(15, 0, 1, 16, "G").rect(x, 14, 3, 1, wear).rect(14, y, 1, 3, wear)
    return art.rect(0, 0, pick(2, 7, variant, 5), 1, gleam).rect(0, 0, 1, pick(2, 4, variant, 6), gleam)


def _pad() -> Canvas:
    """Hazard stripes round a depot, which show even while a robot stands on it."""
    stripes = Canvas(24, 24).paint(lambda x, y: "l" if (x + y) // 3 % 2 else "1")
    return Canvas(24, 24).stamp(stripes.crop(1, 1, 22, 22), 1, 1).outline().rect(4, 4, 16, 16, "1")


def _mark() -> Canvas:
    corner = Canvas(8, 8).rect(1, 1, 4, 1, "9").rect(1, 1, 1, 4, "9").doubled()
    return Canvas(16, 16, white(36)).stamp(corner).stamp(corner.flipped(), 0, 8)


def _bedrock(mask: int) -> Canvas:
    north, east, south, west = (bool(mask >> bit & 1) for bit in range(4))
    top = """
        4444334444455444 4555434444544443 5444443333444443 4444443555344432 4444435444433323 3444324444435553
        5333234444354444 4355533443244444 4354445332344444 3244444355534444 2344444354443333 5534443544444355
        4443332444444354 4443555344443244 4432544433332344 3323444325553233
    """
    art = grid(top)
    if not north:
        art.bands(0, 0, 16, "065")
    if not south:
        art.stamp(
            "6656666556666566 2256225222562252 4314431343314331 3313321332213321 3212221222212221 1101110111101110",
            0,
            9,
        )
        art.rect(0, 15, 16, 1, "0")
    first, last = (0 if north else 1), (16 if south else 10)
    if not west:
        art.rect(0, 0, 1, 16, "0").rect(1, first, 1, last - first, "6")
    if not east:
        art.rect(15, 0, 1, 16, "0").rect(14, first, 1, last - first, "2")
    for x, inward, joined in ((0, 1, west), (15, -1, east)):
        for y, down, closed in ((0, 1, north), (15, -1, south)):
            if not joined and not closed:
                art.put(x, y, "1").put(x + inward, y + down, "0")
    return art


def _ore(material: int, glint: bool) -> Canvas:
    ramp, large, loose = _MATERIALS[material]
    art = Canvas(16, 16).ball(8, 11, 7.5, 4.5, "1").ball(8, 10, 7, 4.5, "4567" if material == 13 else "3456")
    art.inked(grid(large).swap("0123", ramp), 2, 2).inked(grid(loose).swap("0123", ramp), 9, 8)
    art.inked(grid("32 10").swap("0123", ramp), 3, 11)
    return art.stamp("..9.. ..9.. 99999 ..9.. ..9..", 6, 0) if glint else art


def _site(stage: int) -> Canvas:
    art = Canvas(16, 16).rect(1, 1, 14, 14, "W")
    for step in range(1, 14, 3):
        art.rect(step, 1, 2, 1, "J").rect(step, 14, 2, 1, "J").rect(1, step, 1, 2, "J").rect(14, step, 1, 2, "J")
    art.line("I", (3, 3), (12, 12)).line("I", (3, 12), (12, 3))
    if stage > 0:
        frame = Canvas(12, 12).line("c", (0, 0), (11, 11)).line("d", (0, 11), (11, 0))
        art.inked(frame.bands(0, 0, 12, "ec").bands(0, 10, 12, "ec").posts(0, 0, 12, "ec").posts(10, 0, 12, "dc"), 2, 2)
    if stage > 1:
        art.inked("778778778778 556556556556 877877877877 655655655655 444444444444", 2, 9)
    if stage > 2:
        art.inked(Canvas(14, 9).box(0, 0, 14, 9, "HIJ").ball(7, 4, 3.5, 3, "6789"), 1, 1).rect(7, 11, 3, 3, "l")
    return art


def _lamp(frame: int) -> Canvas:
    lamp = grid("..66.. .7887. .JKKJ. .K99K. .JKKJ. .5665. ..64.. ..64.. ..64.. .7665. 655544")
    return Canvas(16, 16).ball(9, 14, 5, 2, shade(110)).inked(lamp.swap("JK9", "IJK") if frame else lamp, 5, 3)


def _target(frame: int) -> Canvas:
    key = "kl"[frame]
    art = Canvas(16, 16).ball(8, 8, 6, 6, key).ball(8, 8, 4.8, 4.8, CLEAR).ball(8, 8, 1 + frame, 1 + frame, key)
    return art.rect(7, 1, 2, 3, key).rect(7, 12, 2, 3, key).rect(1, 7, 3, 2, key).rect(12, 7, 3, 2, key).outline("1")


def sprites() -> Sprites:
    arrow = "..JJ.. ..JJ.. KKKKKK .KKKK. ..KK.."
    drawn = {
        "grid/floor": [_floor(variant) for variant in range(2 * len(_MARKS))],
        "grid/pad": [_pad()],
        "grid/mark": [_mark()],
        "grid/bedrock": [_bedrock(mask) for mask in range(16)],
        "grid/clutter": [Canvas(16, 16).stamp(text, 4, 5).swap("G", "v") for text in _CLUTTER],
        "grid/lamp": [_lamp(frame) for frame in range(2)],
        "grid/depot": [framed(grid(_DEPOT).doubled(), 16, 16).stamp(arrow, 5, 4 + frame) for frame in range(2)],
        "grid/site": [_site(stage) for stage in range(4)],
        "grid/target": [_target(frame) for frame in range(2)],
        "grid/tread": [grid("9999 .... ++++ ....")],
        "grid/heart": [grid("th.hh hhhhh hhhhg .hhg. ..g.."), grid("66.66 61616 61116 .616. ..6..")],
    }
    for material, (ramp, _, loose) in _MATERIALS.items():
        drawn[f"ore/{material}"] = [_ore(material, glint) for glint in (False, True)]
        # Coal would vanish on the dark floor inside an ink outline.
        drawn[f"loose/{material}"] = [
            Canvas(8, 8).inked(grid(loose).swap("0123", ramp), 1, 1, "6" if material == 13 else "0")
        ]
    return drawn
