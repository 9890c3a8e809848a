"""The signal hall: palisade, consoles, trophies and the things that carry bytes."""

from ..canvas import Canvas, Sprites, framed, grid
from ..noise import pick
from ..palette import CLEAR
from ..props import SKULL, barrel, crate, flame

_AXE = "..7.d.7.. .87.d.78. 987767789 987767789 .87.d.78. ..7.d.7.."
_HORN = """
...........ll.
.........llmlk
.......wwlkaal
....wwwwxkaaak
ukwwwwwxxkaaak
cuxxxxxyyuaaak
....yyyyyuaaau
.......yyucaau
.........cuuuc
...........cc.
"""


def _wall(variant: int) -> Canvas:
    art = Canvas(32, 32)
    for x, ramp in ((0, "0aqqaaa1aa1"), (11, "0aqaaaaa11"), (21, "0aqqaaaaa11")):
        art.posts(x, 0, 32, ramp)
        for streak in range(4):
            art.rect(
                x + pick(2, 7, variant, x, streak), pick(0, 22, x, streak, variant), 1, 5 + streak, "1q"[streak % 2]
            )
    marks = (".", ".11. 1qq1 1q01 1001 .11.", ".", "f..f..f f..f..f .f..f..f .f..f..f .f..f..f ..f..f")
    art.stamp(marks[variant], 13, 9)
    return art.stamp("brbrbrbrbr abababab.. 0000000000", 22, 20) if variant == 2 else art


def _floor(variant: int) -> Canvas:
    art = Canvas(32, 16).bands(0, 0, 32, "dccba0bbaa0aa100")
    for y, height, row in ((0, 5, 0), (6, 4, 1), (11, 3, 2)):
        x = pick(3, 26, variant, row)
        art.rect(x, y, 1, height, "0").put(x + 2, y + 2, "y" if row == 0 else "r").put(x - 2, y + 2, "r")
        art.rect((x + 9) % 24, y + 2, 6, 1, "baa"[row])
    return art


def desk(frame: int) -> Canvas:
    art = Canvas(64, 24)
    for row in range(4):
        art.bands(3 + row % 2, 4 + row * 5, 57, "cbbba").rect(pick(8, 45, row), 6 + row * 5, 8, 1, "a")
    art.bands(1, 1, 62, "eddb").rect(14, 2, 9, 1, "c").rect(44, 3, 12, 1, "c").outline()
    for x in (2, 58):
        art.inked("w..w wwwx .wx. .wx. .wx. .wx. .hg. .gf. .wx. .wx. .wx. .wx. .wx. .wx. wwwx x..y", x, 7)
    art.inked(Canvas(16, 12).box(0, 0, 16, 12, "235"), 9, 8).inked(Canvas(16, 12).box(0, 0, 16, 12, "235"), 39, 8)
    for index in range(6):
        lamp = grid(("thh hhg hgg", "mll lkk kku", "FEE EED EDD")[index % 3])
        art.stamp(lamp if (index + frame) % 2 else lamp.darker().darker(), 11 + index % 3 * 4, 10 + index // 3 * 5)
    art.rect(41, 10, 12, 8, "A")
    trace = (14, 14, 11, 16, 13, 14, 12, 15)
    art.line("E", *((41 + i * 11 // 7, trace[(i + frame * 3) % 8]) for i in range(8)))
    return art.inked(grid(SKULL).swap("0", "gf"[frame]), 28, 10).inked("w x x", 27, 6).inked("w x x", 36, 6)


def brazier(frame: int) -> Canvas:
    bowl = """
        6............5 66.iljiklji.54 .677666665554. ..5665554443.. ...44444333... ......53...... ......53......
        .....6553..... ......53...... ......53...... ......53...... .....5543..... ....54..43.... ...54....43...
        ..55......33..
    """
    return Canvas(16, 32).stamp(flame(12, 17, frame), 2, 2).inked(bowl, 1, 16).put(4 + frame * 2, 3 - frame, "k")


def banner(frame: int) -> Canvas:
    cloth = Canvas(16, 32)
    for x, hem in enumerate((22, 26, 24, 20, 23, 28, 26, 22, 19, 23, 25, 21)):
        cloth.rect(2 + x, 3, 1, hem, "fgggfgggggff"[x])
    cloth.stamp("w......w wx....xw .xwwwwx. .wwwwww. .wfwwfw. .wwwwww. ..wffw.. ..wwww.. ..w..w..", 4, 7)
    art = Canvas(16, 32).stamp(cloth.crop(0, 0, 16, 19)).stamp(cloth.crop(0, 19, 16, 13), frame, 19)
    return art.stamp("w............w xwwxwwwwwwxwwx y............y", 1, 1).outline()


def props() -> list[Canvas]:
    skulls, rack, barrels, drum, totem, stores = (Canvas(32, 32) for _ in range(6))
    for x, y in ((12, 12), (7, 18), (16, 18), (3, 24), (12, 24), (21, 24)):
        skulls.inked(SKULL, x, y)
    rack.posts(2, 12, 19, "cb").posts(28, 12, 19, "cb").bands(1, 16, 30, "cb").bands(1, 27, 30, "cb").outline()
    rack.inked(Canvas(9, 25).rect(4, 0, 1, 25, "d").stamp(_AXE, 0, 1), 11, 6)
    rack.inked(Canvas(3, 29).rect(1, 0, 1, 29, "d").stamp(".8. .8. 987 876 .6. hgh", 0, 0), 6, 2)
    rack.inked(Canvas(5, 23).posts(1, 0, 16, "876").stamp("ukkku ..c.. ..c.. ..c.. .uku.", 0, 16), 22, 7)
    barrels.stamp(barrel(), 2, 18).stamp(barrel(), 16, 18).stamp(barrel(), 9, 5)
    drum.ball(16, 23, 11, 8.5, "fggh").rect(5, 15, 22, 6, "g").ball(16, 15, 11, 4, "yxww")
    drum.line("x", (6, 18), (9, 27), (12, 19), (16, 29), (19, 19), (22, 27), (25, 18)).outline()
    drum.inked(Canvas(32, 32).line("d", (19, 11), (28, 3)).ball(19, 11, 2.5, 2.5, "yxw"))
    totem.posts(15, 1, 30, "cb").bands(6, 13, 20, "cb").outline().inked(SKULL, 12, 4)
    totem.inked(Canvas(14, 14).ball(7, 7, 7, 7, "456").ball(7, 7, 5.6, 5.6, "fgg").ball(7, 7, 2, 2, "678"), 9, 16)
    totem.inked("h h g g", 6, 16).inked("w w x", 25, 16).inked("w... wx.. .wwx", 7, 3).inked("...w ..xw xww.", 21, 3)
    stores.stamp(crate(16), 1, 16).stamp(crate(12), 17, 20)
    stores.inked("..nnoo...... .ghnnoo...w. gghhnnoxwwww fgghhnn...x. .ffggg......", 4, 11)
    return [skulls, rack, barrels, drum, totem, stores]


def _tablet(width: int, height: int, ramp: str) -> Canvas:
    art = Canvas(width, height).box(1, 1, width - 2, height - 2, ramp)
    return art.put(1, 1, CLEAR).put(width - 2, height - 2, CLEAR).outline()


def sprites() -> Sprites:
    query = ".mllk. ll..lk lk..lk ...lk. ..lk.. ..ku.. ...... ..lk.. ..ku.."
    return {
        "camp/desk": [desk(frame) for frame in range(2)],
        "camp/wall": [_wall(variant) for variant in range(4)],
        "camp/floor": [_floor(variant) for variant in range(3)],
        "camp/brazier": [brazier(frame) for frame in range(4)],
        "camp/banner": [banner(frame) for frame in range(2)],
        "camp/prop": [prop.darker() for prop in props()],
        "camp/horn": [framed(_HORN, 16, 16), framed(grid(_HORN).swap("aukl", "jklm"), 16, 16)],
        "camp/wire": [grid("00000000 dedcdedc cbcdcbcd 00000000")],
        "camp/byte": [_tablet(12, 12, "xw9")],
        "camp/slab": [_tablet(32, 10, "78w")],
        "camp/query": [Canvas(8, 12).inked(query, 1, 1 + dip) for dip in range(2)],
    }
