"""The five chambers. The middle of each floor is left free for the workers that the game draws."""

from dataclasses import dataclass

from .. import stone
from ..armok import cave
from ..canvas import Canvas, grid
from ..conker.grove import fern
from ..noise import dither, length, pick, sin, tone
from ..orcish import camp
from ..props import SKULL, barrel, cluster, cog, crate, flame, mushroom

HEIGHT = 56
CART = """
...lk..87.l....
.87klk8776lk87.
877777777777776
.6555555555554.
.6575555557554.
..54444444443..
...77.....77...
...76.....76...
"""


@dataclass(frozen=True)
class Chamber:
    x: int
    y: int
    room: Canvas
    light: str
    """What the rock tones 1 to 4 become beside it."""
    masonry: str
    floor: str


def _lit(texture: Canvas, ramp: str, lamps: tuple[tuple[int, int, int], ...]) -> Canvas:
    """A wall whose texture (0 to 3) is lit along a ramp by lamps at x, y with a reach."""

    def shader(x: int, y: int) -> str:
        light = max(0.0, *(1 - length(x - lx, (y - ly) * 1.15) / reach for lx, ly, reach in lamps))
        return tone(ramp, light * 0.74 + int(texture.at(x, y)) / len(ramp) * 0.6 + dither(x, y) * 0.05)

    return Canvas(texture.w, texture.h).paint(shader)


def _rough(width: int, seed: int) -> Canvas:
    return stone.field(width, HEIGHT, 8, ("0123", "0122", "1223"), seed)


def _armok() -> Canvas:
    art = _lit(_rough(130, 1), "1abbccde", ((27, 22, 52), (103, 22, 52)))
    art.ball(65, 32, 15, 16, "r").rect(50, 32, 30, 24, "r").ball(65, 33, 12, 14, "a").rect(53, 33, 24, 23, "a")
    art.ball(65, 38, 8, 11, "1").rect(57, 38, 16, 18, "1").stamp("k j", 65, 36)
    tiles = cave.sprites()
    for x in (27, 103):
        art.stamp(tiles["cave/beam"][0], x - 16, 0).stamp(tiles["cave/torch"][x % 4], x - 8, 14)
    art.inked(Canvas(130, 4).bands(0, 0, 130, "dccb"), 0, 1)
    art.stamp(tiles["cave/banner"][0], 36, 5).stamp(tiles["cave/banner"][1], 78, 5)
    for x, y in ((119, 18), (123, 25), (116, 29), (7, 20), (12, 27)):
        art.inked("ml lku .u", x, y, "a")
    return art.stand(cave.pile((4, 4, 3, 1)), 118, 57).stamp(barrel(), 1, 43).inked(CART, 15, 48)


def _conker() -> Canvas:
    art = _lit(_rough(130, 2), "0AABBCD", ((22, 28, 50), (108, 30, 48), (65, 14, 44)))
    trunk = Canvas(130, HEIGHT)
    for spread in (-58, -36, -17, 20, 40, 60):
        path = [(63 + round(spread * (y / 30) ** 0.7 + 2 * sin(y / 15)), y - 3) for y in range(0, 31, 3)]
        trunk.line("b", *path[:6], width=4).line("b", *path[5:], width=2)
    art.inked(trunk.bevelled("abc"), key="A")
    for x in range(8, 126, 7):
        drop = pick(4, 22, x, 3)
        for y in range(0, drop, 3):
            art.stamp("DC. .C. .C." if y % 2 else ".CD .C. .C.", x - 1, y)
        if x % 3 == 0:
            art.stamp(".E. EmE .E.", x - 1, drop + 1)
    art.stand(fern(20, "BCD"), 34, 57).stand(fern(22, "BCD"), 96, 57)
    for x, radius, height, ramp in (
        (14, 12, 33, "CDEF"),
        (116, 9, 26, "HIJK"),
        (25, 5, 12, "CDEF"),
        (106, 4, 10, "fghw"),
    ):
        art.inked(mushroom(radius, height, ramp), x - radius, HEIGHT - height)
    for fly in range(12):
        art.put(pick(30, 100, fly), pick(18, 46, fly, 1), "EF"[fly % 2])
    return art


def _bamul() -> Canvas:
    plates = Canvas(16, 14).box(0, 0, 16, 14, "023").put(2, 2, "0").put(13, 11, "0").tiled(130, HEIGHT)
    art = _lit(plates, "01GGHHII", ((38, 16, 46), (92, 16, 46)))
    art.bands(0, 2, 130, "6").bands(0, 8, 130, "50")
    for x in range(0, 130, 10):
        art.line("5", (x, 7), (x + 5, 3), (x + 10, 7))
    for x in (38, 92):
        art.inked("..565.. 5677765 .JK9KJ.", x - 3, 10)
    art.inked("kk1kk1kk u1uu1uu1", 61, 8).rect(64, 11, 1, 8, "7").inked(
        "..666.. .6...6. 7.KKJ.7 7KJJJI7 ..JII..", 61, 19
    )
    rig = Canvas(26, 48).box(2, 0, 22, 20, "HIJ").box(6, 4, 14, 8, "000").stamp("ll..ll lk..lk", 10, 7)
    rig.stamp(grid("kk11 k11k 11kk").tiled(22, 3), 2, 16).box(7, 20, 12, 4, "456")
    for y in range(22):
        half = 8 - y * 8 // 22
        for x in range(-half, half):
            rig.put(
                13 + x, 24 + y, ("8977" if x < half // 3 else "6755")[(y + x // 2) % 4] if (y + x // 2) % 5 else "4"
            )
    art.inked(rig, 103, 9).stand(cluster(10, "HIJK"), 106, 57).stamp("l...m ..l.. m...k", 119, 50)
    console = Canvas(22, 30).box(0, 0, 22, 30, "345").rect(2, 2, 18, 12, "G")
    for bar in range(5):
        console.rect(4 + bar * 3, 11 - bar * 3 % 8, 2, 2 + bar * 3 % 8, "J").put(3 + bar * 4, 17, "hlEJl"[bar])
    return art.inked(console.bands(3, 21, 16, "252525"), 4, 26).stamp(crate(10), 26, 46)


def _orcish() -> Canvas:
    logs = Canvas(130, HEIGHT).paint(lambda x, y: "0322221"[x % 7] if pick(0, 9, x, (y + x * 5) // 7) else "1")
    art = _lit(logs, "01aaffgg", ((30, 34, 50), (100, 34, 50), (65, 16, 34)))
    for x in range(130):
        sag = 4 + round(abs(sin(x / 86)) * 5)
        art.put(x, sag, "d")
        if x % 11 == 5:
            art.stamp("www .wx .x." if x % 2 else "hhh .hg .g.", x - 1, sag + 1)
    horn = "w....... w....... wx...... xwx..... .xwwx... ..xwwwxx ...yxxxx .....yyy"
    art.inked(horn, 49, 6).inked(grid(horn).mirrored(), 73, 6).inked(grid(SKULL).resized(16, 14), 57, 10)
    art.stamp("hh......hh", 60, 16).stamp(camp.banner(0), 36, 5).stamp(camp.banner(1), 78, 5)
    props = camp.props()
    art.stand(props[1], 14, 56).stand(props[3], 117, 57)
    return art.stand(camp.brazier(0), 31, 56).stand(camp.brazier(2), 99, 56)


def _linked() -> Canvas:
    bricks = Canvas(14, 14).box(0, 0, 14, 7, "023").box(-7, 7, 14, 7, "023").box(7, 7, 14, 7, "023").tiled(170, HEIGHT)
    art = _lit(bricks, "01LLMMN", ((85, 24, 92),))
    for x, y, radius, ramp in ((52, 16, 16, "bcu"), (119, 17, 16, "bcu"), (35, 33, 9, "345"), (137, 33, 9, "345")):
        art.stamp(cog(radius, radius * 3 // 4 + 1, ramp), x - radius - 1, y - radius - 1)
    art.inked(Canvas(170, 5).bands(0, 0, 170, "uMONc"), 0, 21)
    art.inked(Canvas(40, 22).poly("4", (12, 0), (27, 0), (39, 21), (0, 21)).bevelled("235"), 65, 34)
    art.stamp(cog(22, 16, "ukl"), 62, 0).ball(85, 23, 14, 14, "0").ball(85, 23, 13, 13, "cuk").ball(85, 23, 11, 11, "L")
    art.ball(85, 23, 10, 10, "MNOOP").poly("P", (84, 15), (89, 22), (85, 30), (80, 23)).ball(85, 23, 2.5, 4, "9")
    for x in (4, 148):
        tank = (
            Canvas(18, 48).ball(9, 8, 9, 8, "cukl").posts(0, 8, 40, "uklkkuuuuuuuuuccbb").posts(4, 12, 22, "LNOPOONNML")
        )
        for y in (9, 35, 45):
            tank.bands(0, y, 18, "lub")
        tank.stamp("..9 . . 9 . . . ...9 . .P", 7, 16).rect(5, 39, 8, 5, "a").stamp(flame(6, 6, x), 6, 38)
        art.inked(Canvas(4, 9).posts(0, 0, 9, "kluc"), x + 7, 0).inked(tank, x, 8)
    return art


def chambers() -> list[Chamber]:
    return [
        Chamber(155, 100, _armok(), "aqrs", "qrsy", "xysr"),
        Chamber(70, 180, _conker(), "AABC", "ABCD", "EDCb"),
        Chamber(240, 180, _bamul(), "1GHH", "2456", "J654"),
        Chamber(40, 266, _orcish(), "aaff", "abcd", "dcba"),
        Chamber(230, 266, _linked(), "1LMM", "bcuk", "lkuc"),
    ]
