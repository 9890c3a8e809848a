"""The grotto: mossy earth, plants, perches, the spring and the basket."""

from ..canvas import Canvas, Sprites, grid
from ..noise import pick, sin
from ..palette import CLEAR, shade
from ..props import cluster, mushroom

_LEAVES = (
    ".BB.BB.. BAABAAB. BAABAAA. AAAAAAA. .AAAAA.. ..AAA... ...A....",
    "BBBB.... BABABB.. BAABAAB. .AAAAAA. .AAAAAAA ..AAAAAA .....AAA",
    "....BBBB ..BBABAA .BAABAAA .BAAAAA. BAAAAAA. AAAAAA.. AAA.....",
)
_SPROUTS = (".", "B.B.B .BBB. ..B..", ".", ".BB.BB BBBBBBB .B.BB.B ....B", ".", "..a.. ..a.. .aa.. .a.a. a...a a....")
_FLOWERS = (".", ".x. xlx .x. .Y.", ".", "65. 554 BBB", ".", ".O. OPO .Y.")


def _earth(variant: int) -> Canvas:
    """Ivy and moss over dark soil. Leaves that cross an edge are the same in every variant."""
    art = Canvas(32, 32, "A")
    for x in (5, 21):
        art.line("a", *((x + round(4 * sin(y / 32 + x / 9)), y) for y in range(-4, 37, 4)), width=3)
    for row in range(4, -2, -1):
        for col in range(-1, 5):
            inner = 0 <= row < 3 and 0 <= col < 3
            keys = (row % 4, col % 4, variant if inner else -1)
            x, y = col * 8 + row % 2 * 2 + pick(1, 3, *keys), row * 8 + col % 2 * 3 + pick(0, 2, *keys, 1)
            leaf = grid(_LEAVES[pick(0, 2, *keys, 2)])
            kind = pick(0, 7, *keys, 3) if inner else 2
            if kind > 0:
                leaf = leaf if kind < 5 else leaf.swap("BA", "CB")
                art.stamp(leaf.flat("0"), x, y + 1).stamp(leaf, x, y)
    return art.stamp(_SPROUTS[variant], 8 + variant * 2, 12)


def _turf(variant: int) -> Canvas:
    """The lawn that the tasks work on: quiet, so that vines and values stand out."""
    art = Canvas(32, 32, "X")
    for patch in range(3):
        x, y = pick(7, 24, variant, patch), pick(4, 27, variant, patch, 1)
        art.ball(x, y, pick(4, 7, variant, patch, 2), 2.2, "BY"[patch % 2])
    for tuft in range(5):
        x, y = pick(1, 26, variant, tuft, 3), pick(1, 28, variant, tuft, 4)
        art.stamp(("Y.Y .Y.", "Y..Y Y.Y. .BB.", "B.B .B.")[tuft % 3], x, y)
    return art.stamp(_FLOWERS[variant], pick(4, 24, variant, 5), pick(4, 24, variant, 6))


def _hedge() -> Canvas:
    """The leaves that overhang the top edge of the lawn. They repeat along it."""
    art = Canvas(32, 32)
    for x in range(-8, 40, 8):
        art.ball(x + 4, 2, 6, pick(4, 9, x % 32), shade(70))
    for x in range(-8, 40, 8):
        leaf = grid(_LEAVES[pick(0, 2, x % 32, 1)])
        art.ball(x + 4, 0, 6, pick(4, 9, x % 32) - 1, "A").stamp(leaf.swap("BA", "CB"), x, pick(-2, 1, x % 32, 2))
    return art


def _lantern(frame: int) -> Canvas:
    art = (
        Canvas(16, 32)
        .posts(3, 4, 27, "dc")
        .bands(3, 3, 9, "dc")
        .rect(10, 5, 1, 3, "x")
        .rect(1, 29, 6, 2, "C")
        .outline()
    )
    glass = grid(".uku. ulmlu kmmmk klmlk uklku .uuu.")
    return art.inked(glass.swap("m", "9") if frame else glass, 8, 8)


def fern(height: int, ramp: str) -> Canvas:
    """Broad fronds in three tones that arch out from one root."""
    art = Canvas(32, height)
    for spread, reach in ((1, 1), (-8, 0.8), (9, 0.82), (-13, 0.45), (13, 0.5)):
        spine = [
            (16 + round(spread * (i / 8) ** 1.4), height - round((height - 3) * reach * sin(i / 27))) for i in range(9)
        ]
        frond = Canvas(32, height)
        for (x, y), size in zip(spine, (0.5, 0.5, 1.5, 2.2, 2.7, 2.5, 2, 1.4, 0.8), strict=True):
            frond.ball(x + 0.5, y + 0.5, size, size, ramp[1])
        art.inked(frond.bevelled(ramp).line(ramp[0], *spine[:-2]), key="0")
    return art


def _props() -> list[Canvas]:
    caps, bells, roots, log, reeds = (Canvas(32, 32) for _ in range(5))
    for art, ramp in ((caps, "GHIJ"), (bells, "LMNO")):
        art.inked(mushroom(9, 23, ramp), 4, 9).inked(mushroom(5, 12, ramp), 19, 20).inked(mushroom(3, 6, ramp), 2, 26)
    roots.line("b", (2, 29), (6, 18), (14, 12), (22, 16), (26, 29), width=3).line("b", (14, 12), (17, 4), (22, 2))
    roots = roots.line("b", (7, 18), (12, 24), (11, 30), width=2).bevelled("abc").stamp("CDDC .CBCC ...B", 11, 11)
    log.bands(2, 21, 25, "CCcbbabbbaa").ball(26, 26.5, 4, 5.5, "c").ball(26, 26.5, 2.4, 3.6, "a")
    log.inked(mushroom(3, 6, "fggx"), 8, 15).stamp("BCCB.CB .B...B", 13, 23)
    for x in range(5, 28, 4):
        top = pick(6, 20, x)
        reeds.line("BC"[x // 4 % 2], (16 + (x - 16) // 2, 31), (x, top + 5), (x, top)).stamp(
            ".D. DED .D.", x - 1, top - 2
        )
    rocks = (
        Canvas(32, 32)
        .ball(13, 27, 11, 9, "1234")
        .ball(24, 30, 7, 5, "1234")
        .stamp("..CCDCC.. BCCCBCCCB .B.B..B..", 7, 18)
    )
    return [
        caps,
        roots.outline(),
        Canvas(32, 32).stamp(fern(26, "BCD"), 0, 6),
        Canvas(32, 32).stand(cluster(20, "GHIJ"), 16, 32),
        bells.mirrored(),
        log.outline(),
        reeds,
        rocks.outline(),
    ]


def perch() -> Canvas:
    art = Canvas(40, 16).posts(6, 4, 9, "bcdcbccbcdccbcbccbbcbbabbaba")
    art.poly("b", (7, 9), (2, 14), (12, 13)).poly("b", (32, 9), (37, 14), (27, 13)).poly(
        "c", (16, 11), (18, 14), (21, 11)
    )
    art.line("c", (6, 10), (3, 13)).ball(20, 4, 17, 3.4, "CDD").ball(20, 3.2, 12, 2.2, "d").ball(20, 3, 8, 1.4, "e")
    for x in (4, 9, 15, 24, 30, 33):
        art.rect(x, 5, 2, pick(2, 5, x), "C").rect(x, 5, 3, 1, "D").put(x, 4, "E")
    return art.outline()


def _seed(frame: int) -> Canvas:
    art = Canvas(12, 12).inked("...F... ..FmF.. .Fm9mE. Fm99mFE FmmmFFE EFFFFED .EEEDD.", 2, 2, "B")
    x, y = ((0, 0), (9, 1), (9, 9), (0, 8))[frame]
    return art.stamp(".F. F9F .F.", x, y)


def _spring(frame: int) -> Canvas:
    art = Canvas(32, 32).ball(14, 17, 12, 14, "3456").ball(15, 11, 5, 4, "0").ball(16, 26, 14, 5, "HIJ")
    art.stamp("...DEEDE... .CDDEDDDDC. CDCDC.CDC.C .C.C...C...", 6, 3).posts(13, 11, 14, "IJKJJI")
    for x, y in ((13, 12), (16, 15), (14, 19), (17, 21)):
        art.rect(x, y + frame * 2, 1, 2, "9")
    art.stamp(("K..99K9..K .KK9999KK.", ".K.9K99.K. K.K9999K.K")[frame], 11, 23).outline()
    for x, y in ((1, 26), (24, 26), (6, 28), (19, 28), (12, 28)):
        art.inked(".6776. 566554 .4443.", x, y)
    return art


def _basket(frame: int) -> Canvas:
    art = Canvas(32, 32).ball(16, 16, 12, 13, "cde").ball(16, 16, 10, 11, CLEAR).rect(0, 17, 32, 15, CLEAR).outline()
    for x, y in ((8, 14), (19, 14), (13, 12)):
        art.inked(grid(".FFE. Fm9FE FmFFE EFFED").swap("Fm", "m9" if frame else "Fm"), x, y, "B")
    weave = (
        grid("eddb dccb bedd bdcc").tiled(32, 32).within(Canvas(32, 32).poly("9", (3, 18), (28, 18), (24, 30), (7, 30)))
    )
    return art.inked(weave.bands(2, 17, 28, "edb")).stamp("EF.FE DEhED .DgD.", 4, 7)


def sprites() -> Sprites:
    return {
        "grove/back": [_earth(i) for i in range(6)],
        "grove/turf": [_turf(i) for i in range(6)],
        "grove/lantern": [_lantern(frame) for frame in range(2)],
        "grove/hedge": [_hedge().turned(side) for side in range(4)],
        "grove/prop": _props(),
        "grove/perch": [perch()],
        "grove/vine": [grid(".99. 999+ 99++ .+-."), grid("..99 .99+ 99+- +-..")],
        "grove/seed": [_seed(frame) for frame in range(4)],
        "grove/in": [_spring(frame) for frame in range(2)],
        "grove/out": [_basket(frame) for frame in range(2)],
    }
