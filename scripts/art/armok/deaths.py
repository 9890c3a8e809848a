"""Seven ways for a dwarf to die, each ending in remains of its own."""

from ..canvas import Canvas, Sprites, grid
from ..effects import puff
from ..noise import sin
from ..palette import COLOURS
from ..props import SKULL, flame
from . import dwarf_parts as parts
from .cave import molten
from .dwarf_parts import Look
from .dwarves import Pose, dress, figure

_CLOUD = """
.....7887.......
..77788887.787..
.787777777788776
6777677766777665
.55665556655555.
"""
_GRAVE = """
..788887..
.78777776.
8777447765
8744444465
8777447765
8777447765
7777777665
7D777766D5
CDC6665CDC
"""
_STAR = ".l. lml .l."
_ARROW = "EE........ .Eeeeeeee8 DD........"
_DRUMSTICK = "..www999ww. .wwwwwdedww wwwwwcdeedw wwyxxccddcw .wywwwbccww ..wwwwwwww."


def _faded(art: Canvas, ramp: str) -> Canvas:
    """The art in one ramp, by brightness."""
    keys = "".join(key for key in COLOURS if key.isalnum() and key.isascii())
    return art.swap(keys, "".join(ramp[sum(COLOURS[key][:3]) * len(ramp) // 766] for key in keys))


def _fallen(look: Look) -> Canvas:
    return Canvas(32, 32).inked(grid(look.hat).turned(3), 0, 17).inked(dress(grid(parts.FALLEN), look), 5, 22)


def _melancholy(look: Look) -> list[Canvas]:
    sitting = figure(look, Pose(bob=3, feet=((6, 0), (6, 0)), hand=(10, 29), eyes="sad"))
    grave = Canvas(32, 32).ball(16, 31, 12, 1.6, "QR").inked(_GRAVE, 11, 22).inked(look.hat, 9, 15)
    bodies = (figure(look, Pose(bob=1, eyes="sad")), sitting, sitting, _faded(sitting, "2QRS8"))
    frames = []
    for step, body in enumerate((*bodies, _faded(sitting, "23456"))):
        art = Canvas(32, 32).stamp(body).inked(_CLOUD, 8, 1)
        for drop in range(6 if step else 0):
            art.rect(8 + drop * 3, 7 + (drop * 7 + step * 4) % 13, 1, 2, "S")
        frames.append(art)
    return [*frames, grave.inked(".S. SlS .S. .D. .D.", 25, 26)]


def _madness(look: Look) -> list[Canvas]:
    tunic = dress(grid("==>.>== <=>>>=< ..===.. ..<<<.."), look)
    capering = Pose(1, -2, ((-3, -3), (3, -1)), (5, 14), "mad", hat_lift=None, torso=parts.BARE_TORSO)
    streak = figure(look, capering)
    boots = Canvas(32, 32).inked(parts.BOOT, 10, 28).inked(parts.BOOT, 17, 28)
    pop = Canvas(32, 32).stamp(puff(1, "NOP9", 0).resized(32, 32), 0, -2).stamp(boots)
    for x, y in ((2, 6), (26, 4), (28, 20), (14, 2), (1, 22)):
        pop.stamp(_STAR, x, y)
    pants = "8wwwwwww8 whwwhwwhw 8ww8.8ww8"
    return [
        figure(look, Pose(eyes="wide")).inked("OOO ..O .OO ... .O.", 26, 4),
        figure(look, Pose(-1, 0, hand=(6, 16), eyes="mad", hat_lift=5)),
        streak.moved(3, -1).inked(tunic, 1, 4).inked(look.hat, 14, 0),
        streak.mirrored().moved(-3, 0).inked(tunic, 23, 24),
        pop,
        boots.inked(pants, 22, 28).stamp("..O .O .O ..N .N", 10, 21).stamp(".O ..N .N", 17, 23),
    ]


def _wall(look: Look) -> list[Canvas]:
    dazed = figure(look, Pose(eyes="dead", hat_lift=3))
    flat = dazed.crop(7, 0, 19, 32).resized(8, 32)
    bumped = _fallen(look).inked(".tt. thhg hhgg", 7, 20)
    return [
        figure(look, Pose(2, 0, ((-4, -1), (3, 0)), (7, 23), "shut")).moved(4, 0),
        Canvas(32, 32).stamp(flat, 24, -1).stamp("m...m .l..l ..l . mll . ..l .l..l m...m", 17, 8),
        Canvas(32, 32).stamp(flat, 24, 1).inked(_STAR, 18, 6).inked(_STAR, 27, 1),
        dazed.moved(2, 0).inked(_STAR, 7, 6).inked(_STAR, 27, 9),
        _fallen(look).moved(0, -3).inked(_STAR, 6, 8).inked(_STAR, 16, 5),
        bumped.inked(_STAR, 3, 12).inked(_STAR, 10, 13).inked(_STAR, 16, 16),
    ]


def _pool(art: Canvas, depth: int, frame: int) -> Canvas:
    """Magma lapping around whatever is there."""
    melt = molten(frame % 4)
    for x in range(2, 30):
        top = 32 - min(depth + round(sin(x / 11 + frame / 3)), round(depth * sin((x - 1) / 58) ** 0.45))
        art.stamp(melt.crop(x, top, 1, 32), x, top).bands(x, top, 1, "lkj"[: 1 + depth // 3])
    return art


def _magma(look: Look) -> list[Canvas]:
    yelp = figure(look, Pose(0, 0, ((-3, -2), (3, -2)), (5, 15), "wide", hat_lift=2))
    thumb = Canvas(32, 32).inked("pp.... pp.... pppppo ppoonn pppppo opoonn .oooo. .ukku. .ukku.", 20, 20)
    hat = Canvas(32, 32).inked(look.hat, 4, 23)
    return [
        _pool(figure(look, Pose(eyes="wide")), 3, 0),
        _pool(Canvas(32, 32).stamp(flame(12, 18, 0), 3, 11).stamp(yelp, 0, -4), 2, 1),
        _pool(Canvas(32, 32).stamp(flame(26, 30, 2), 3, 2).stamp(_faded(yelp, "0afgj"), 0, 3), 3, 2),
        _pool(figure(look, Pose(eyes="shut", hand=(5, 13))).moved(0, 10), 3, 3),
        _pool(thumb.stamp(hat), 3, 4),
        _pool(hat.moved(5, -1).stamp(flame(6, 9, 1), 23, 21), 3, 5),
    ]


def _traders(look: Look) -> list[Canvas]:
    arrow = grid(_ARROW).mirrored()
    stuck = arrow.crop(2, 0, 8, 3)
    hit = figure(look, Pose(-1, 0, hand=(6, 20), eyes="wide", hat_lift=3))
    pinned = figure(look, Pose(-2, 1, hand=(5, 17), eyes="dead", hat_lift=1))
    for x, y in ((19, 21), (17, 25), (19, 9), (21, 17)):
        pinned.inked(stuck, x, y)
    down = _fallen(look)
    for x, y in ((15, 16), (19, 15), (23, 18)):
        down.inked(stuck.turned(3), x, y)
    return [
        figure(look, Pose(hand=(23, 24))).inked("ll ll ll .. ll", 27, 5),
        figure(look, Pose(eyes="wide")).inked(arrow, 22, 4).inked(arrow, 26, 22),
        hit.inked(stuck, 20, 22).inked(stuck, 21, 7).inked(arrow, 26, 15),
        pinned,
        down.moved(0, -4),
        down,
    ]


def _starvation(look: Look) -> list[Canvas]:
    hungry = figure(look, Pose(hand=(13, 25), eyes="sad"))
    head = dress(grid(parts.HEAD).crop(0, 8, 13, 7), look)

    def skeleton(slump: int) -> Canvas:
        art = Canvas(32, 32).inked(parts.RIBS, 7, 20 + slump // 2).inked(parts.BOOT, 9, 28).inked(parts.BOOT, 17, 28)
        skull = dress(Canvas(13, 15).stamp(parts.BONY_HEAD).stamp(head, 0, 8), look)
        return art.inked(skull, 11, 12 + slump).inked(look.hat, 10, 7 + slump // 2)

    bones = Canvas(32, 32).inked("w......w xwwwwwwx x......x", 3, 28).inked("w.w.w x.x.x wwwww", 23, 28)
    bones.inked(dress(grid("XYZYYZYYZX .XYYXYYXX."), look), 11, 29).inked(SKULL, 12, 22)
    return [
        Canvas(32, 32).stamp(hungry).inked(_DRUMSTICK, 20, 1).put(25, 9, "w"),
        hungry.resized(24, 32).crop(-4, 0, 32, 32).inked(_DRUMSTICK, 20, 2),
        _faded(hungry, "0TUVw").resized(17, 32).crop(-8, 0, 32, 32),
        skeleton(0),
        skeleton(5),
        bones,
    ]


def _flood(look: Look) -> list[Canvas]:
    alarmed = figure(look, Pose(hand=(5, 14), eyes="wide", hat_lift=2))
    statue = _faded(figure(look, Pose(hand=(5, 14))), "0LMN7").stamp("i. .j .i. ..i", 17, 22).stamp("i .ji", 13, 9)
    return [
        _pool(figure(look, Pose(eyes="wide")), 3, 0),
        _pool(alarmed.moved(0, -2), 10, 1),
        _pool(alarmed.moved(0, -1), 15, 2),
        _pool(Canvas(32, 32), 23, 3).inked(look.hat, 10, 3).stamp(".l. l.l .l.", 20, 17),
        _pool(_faded(alarmed, "0afgi").stamp("99..99 90..90", 16, 15), 7, 4),
        statue.stamp("j...j", 17, 15).inked("..3MM33MM333M3M3.. 3M33i333333ji33333", 7, 29),
    ]


def sprites() -> Sprites:
    deaths = {
        "melancholy": _melancholy,
        "madness": _madness,
        "wall": _wall,
        "magma": _magma,
        "traders": _traders,
        "starvation": _starvation,
        "flood": _flood,
    }
    return {f"dwarf{i}/{name}": draw(look) for i, look in enumerate(parts.LOOKS) for name, draw in deaths.items()}
