"""The cut through the mountain: strata, shafts, pipes and the magma lake, with the chambers set in."""

from .. import stone
from ..armok import cave, finds
from ..canvas import Canvas, Point, Sprites
from ..noise import dither, length, sin, smooth
from ..palette import CLEAR
from ..props import cluster, cog, mushroom
from .chambers import CART, Chamber, chambers
from .outside import HEIGHT, SKYLINE, WIDTH, landscape

_STRATA = ("2345", "1234", "1qqr", "1234", "1223", "12q4", "1223", "0122", "1aqq", "0112", "01aq")
_LAKE = 343


def _cut() -> Canvas:
    def inside(x: int, y: int) -> str:
        crust = 13 + smooth(x / 13, y / 13, 4) * 10 + max(0, x - 400) * 0.2
        return "9" if y > max(SKYLINE[x] + crust, 86 + abs(x - 222) * 0.1 + smooth(x / 8, 0, 6) * 6) else CLEAR

    return Canvas(WIDTH, HEIGHT).paint(inside)


def _strata(rooms: list[Chamber]) -> Canvas:
    texture = stone.field(WIDTH, HEIGHT, 7, ("0123", "1122", "1223", "0112", "1222"), 9)

    def shader(x: int, y: int) -> str:
        level = int(texture.at(x, y))
        bed = (y - 78 + smooth(x / 60, y / 90, 2) * 26 - 13 + smooth(x / 6, 0, 3) * 3 + abs(x - 225) * -0.05) / 25
        ramp = _STRATA[max(0, min(len(_STRATA) - 1, int(bed)))]
        waver = (level - 2) * 3 + dither(x, y) * 3
        for room in rooms:
            gap = length(max(room.x - x, x - room.x - room.room.w, 0), max(room.y - y, y - room.y - room.room.h, 0))
            if gap < 9 + waver:
                return room.light[level]
        heat = length((x - 315) / 7, min(0, y - _LAKE))
        if heat < 24 + waver:
            return ("afgi" if heat < 11 + waver else "0aff")[level]
        return ramp[0] if bed % 1 < 0.05 else ramp[level]

    return Canvas(WIDTH, HEIGHT).paint(shader)


def _gallery(art: Canvas, left: int, right: int, floor: int) -> None:
    """A timbered passage with lamps."""
    art.bands(left, floor - 17, right - left, "0011111aaaaaaaaa1ysr0")
    for x in range(left + 4, right - 6, 20):
        art.ball(x + 10, floor - 9, 8, 6, "q").ball(x + 10, floor - 10, 4.5, 4, "b").stamp(
            ".5. kml .k.", x + 9, floor - 14
        )
        art.posts(x, floor - 16, 16, "cb").rect(x - 2, floor - 16, 6, 1, "d")


def _ladder(art: Canvas, x: int, top: int, bottom: int) -> None:
    art.posts(x, top, bottom - top, "01c1111b10")
    for y in range(top + 1, bottom, 3):
        art.rect(x + 3, y, 4, 1, "d")


def _lift(art: Canvas) -> None:
    art.posts(207, 160, 162, "0cb1111111111111111ba0")
    for y in range(164, 312, 16):
        art.line("q", (210, y), (225, y + 15)).line("q", (225, y), (210, y + 15)).rect(210, y, 16, 1, "b")
    art.rect(217, 160, 1, 84, "7").rect(223, 160, 1, 130, "4").box(221, 290, 5, 8, "456")
    cage = Canvas(14, 18).rect(0, 3, 14, 15, "b").ball(7, 9, 5, 5, "c").stamp("lm kl", 6, 5).bands(0, 2, 14, "lu")
    cage.posts(0, 3, 15, "k").posts(13, 3, 15, "u").bands(0, 16, 14, "kc").rect(5, 0, 4, 2, "u")
    art.inked(cage.stamp("..87.lk. .8776kku 87766587", 3, 13), 211, 243).stamp(cog(7, 8, "cuk"), 210, 172)


def _pipe(art: Canvas, fluid: str, *points: Point) -> None:
    run = Canvas(WIDTH, HEIGHT).line("9", *points, width=4).bevelled("cuk")
    art.inked(run)
    for x, y in points[1:-1]:
        art.inked(Canvas(6, 6).box(0, 0, 6, 6, "ukl").rect(2, 2, 2, 2, fluid), x - 1, y - 1)


def _set_in(art: Canvas, chamber: Chamber) -> None:
    width, height = chamber.room.w, chamber.room.h
    vault = Canvas(width, height, "9")
    for x in range(width):
        edge = min(x, width - 1 - x)
        vault.rect(x, 0, 1, round(max(0, 12 - edge) ** 2 / 12 + smooth(x / 4, 0, chamber.x) * 2), CLEAR)
    rim = chamber.room.within(vault).crop(-4, -4, width + 8, height + 6).outline()
    arch = rim.flat("9").outline("9", corners=True).outline("9").outline("9")
    blocks = stone.field(arch.w, arch.h, 4, (chamber.masonry,), chamber.x)
    art.inked(blocks.within(arch).stamp(rim), chamber.x - 4, chamber.y - 4)
    art.bands(chamber.x - 3, chamber.y + height, width + 6, chamber.floor + "0")
    for x in range(chamber.x + 4, chamber.x + width, 9):
        art.rect(x, chamber.y + height + 1, 1, 3, chamber.floor[3])


def _lake(art: Canvas, magma: Canvas) -> None:
    for x in range(168, 470):
        depth = round(sin((x - 168) / 604) * 21 + smooth(x / 7, 0, 2) * 3)
        roof = round(sin((x - 168) / 604) * 12 + smooth(x / 4, 0, 5) * 5 - 2)
        art.rect(x, _LAKE - roof, 1, roof, "a").put(x, _LAKE - roof, "0").bands(
            x, _LAKE - min(roof, 6), 1, "ffffgg"[: max(0, roof)]
        )
        art.stamp(magma.crop(x % 32, 2, 1, max(1, depth)), x, _LAKE - 2).put(x, _LAKE - 2 + depth, "g")
    for x in (236, 386):
        art.inked(Canvas(8, 18).posts(0, 0, 18, "uklkuucb").bands(0, 13, 8, "jkllm"), x, 327)


def _treasures(art: Canvas) -> None:
    relics = finds.sprites()["cave/relic"]
    for relic, x, y in (
        (3, 14, 222),
        (4, 172, 238),
        (1, 326, 108),
        (5, 8, 290),
        (9, 96, 326),
        (8, 30, 328),
        (7, 420, 262),
    ):
        art.stamp(relics[relic], x, y)
    for x, y, ramp in ((104, 176, "CDEF"), (410, 260, "LMNO"), (186, 296, "LMNO"), (548, 330, "GHIJ")):
        art.stand(cluster(11, ramp), x, y)
    for x, y, ramp in ((292, 100, "cukl"), (116, 108, "cukl"), (394, 182, "HIJK"), (134, 326, "cukl")):
        art.stamp(finds.vein(ramp, x), x, y)
    art.stamp(finds.sprites()["cave/pocket"][1], 440, 280)


def _picture() -> Canvas:
    rooms, cut = chambers(), _cut()
    inside = _strata(rooms)
    _treasures(inside)
    art = landscape().stamp(inside.within(cut).outline("0").outline("5"))
    passages = ((96, 156, 156), (284, 372, 156), (198, 242, 236), (168, 232, 322), (44, 72, 236), (368, 420, 236))
    for left, right, floor in passages:
        _gallery(art, left, right, floor)
    for x, top, bottom in ((352, 155, 182), (46, 235, 268), (130, 155, 182)):
        _ladder(art, x, top, bottom)
    _lift(art)
    _lake(art, cave.sprites()["cave/magma"][0])
    art.inked(CART, 312, 148).inked(mushroom(4, 8, "HIJK"), 408, 228)
    _pipe(art, "J", (366, 198), (388, 198), (388, 268))
    _pipe(art, "h", (166, 280), (194, 280), (194, 272), (234, 272))
    _pipe(art, "O", (398, 280), (412, 280), (412, 343))
    for room in rooms:
        _set_in(art, room)
    return art


def _faded(art: Canvas) -> Canvas:
    """Darkened step by step towards the edges, so that a larger window can be filled with ink."""
    steps = [art]
    for _ in range(4):
        steps.append(steps[-1].darker())

    def shader(x: int, y: int) -> str:
        edge = min(x / 22, (WIDTH - 1 - x) / 40, y / 10, (HEIGHT - 1 - y) / 8)
        return "0" if edge < 0.08 else steps[max(0, min(4, round((1 - edge) * 3.6 + dither(x, y))))].at(x, y)

    return Canvas(WIDTH, HEIGHT).paint(shader)


def sprites() -> Sprites:
    return {"map": [_faded(_picture())]}
