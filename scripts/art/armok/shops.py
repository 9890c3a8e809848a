"""The seven workshops. Frames 0 and 1 are idle; 2 and 3 are being worked."""

from ..canvas import Canvas, Sprites, grid
from ..palette import CLEAR
from ..props import SKULL, cog, flame

_ELF = """
.....CDEED.....
....CDDEEDD.h..
...CCDDDDDDh...
p..lllmmlllk..p
op.lppplpppk.po
.oplccpppcckpo.
..ol90ppp90ko..
...lpppoppok...
...kopppp0ok...
...k.o000o.k...
....CCoooCC....
..CCDDDlDDDCC..
.CDDDDDDDDDDDC.
"""
_BABY = "....j.... ..ppjpp.. .ppppppp. pp0ppp0pp ptppopptp ojjjfjjjo .ijjjjji."
_TOP_HAT = "..45543.. ..45433.. ..45433.. ..ghhgg.. 455544433"
_MAYOR = """
.wwpppww.
.p0ppklk.
.oppok0k.
wwwoonwww
8wwwwwww8
NN8wwww8h
NNN8ww8hN
MNNN8hhNM
"""


def _counter(art: Canvas, top: int, ramp: str) -> Canvas:
    body = Canvas(32, 48).box(3, top + 2, 26, 45 - top, ramp)
    for x in range(8, 28, 5):
        body.rect(x, top + 3, 1, 43 - top, ramp[0])
    return art.inked(body.bands(1, top, 30, "edb"))


def _trader(frame: int) -> Canvas:
    art = Canvas(32, 48).rect(3, 8, 26, 22, "A").posts(2, 8, 24, "dc").posts(28, 8, 24, "dc")
    elf = grid(_ELF)
    if frame == 1:
        elf.stamp("09ppp09", 4, 6)
    art.inked(elf, 8, 13 - (frame == 3))
    if frame > 1:
        art.inked(".ll. lmlk llkk .kk." if frame == 2 else ".l .m .l .k", 23, 19 - (frame - 2) * 6)
    awning = Canvas(32, 48)
    for stripe in range(6):
        awning.bands(1 + stripe * 5, 2, 5, "9wwwwxww" if stripe % 2 else "EDDDDCDD")
        awning.rect(2 + stripe * 5, 10, 3, 1, "x" if stripe % 2 else "C")
    awning.poly(CLEAR, (0, 1), (4, 1), (0, 6)).poly(CLEAR, (31, 1), (27, 1), (31, 6))
    _counter(art.outline().inked(awning), 26, "bcd")
    return art.inked(".x. .t. hth ghg", 4, 22).inked(".kk. klkk ukku", 23, 23).inked(".D. DED DED .C. .c.", 14, 33)


def _manager(frame: int) -> Canvas:
    art = Canvas(32, 48).box(2, 4, 28, 24, "abc")
    for shelf in (6, 15):
        for i, ramp in enumerate(("gh", "QR", "uk", "CD")):
            art.posts(21 + i * 2, shelf + i * shelf % 3, 7 - i * shelf % 3, ramp)
        art.rect(20, shelf + 7, 9, 1, "d")
    scroll = Canvas(17, 21).rect(1, 2, 15, 17, "w").bands(0, 0, 17, "9wy").bands(0, 18, 17, "wxy")
    for row in range(4):
        ticked = row < (1, 1, 3, 4)[frame]
        scroll.stamp("..D D.D .D." if ticked else "yyy y.y yyy", 2, 3 + row * 4 - row // 3)
        scroll.rect(7, 4 + row * 4 - row // 3, 7 - row % 2 * 2, 1, "5")
    _counter(art.outline().inked(scroll, 2, 1), 30, "abc")
    art.inked("9ww9.9ww9 wxxwywxxw ggggfgggg", 5, 27).inked("w w x", 27, 27).stamp(flame(3, 5, frame), 26, 22)
    art.inked("...99 ..998 .998. .98.. 7....", (17, 17, 11, 14)[frame], 23 + (frame == 3))
    return art.box(11, 35, 10, 5, "acd").rect(15, 37, 2, 1, "l")


def _appraiser(frame: int) -> Canvas:
    tilt = (0, 1, 4, -4)[frame]
    art = Canvas(32, 48).posts(15, 6, 30, "lu").stamp("..lk.. .lkku. lkkkuu", 13, 32)
    art.line("u", (6, 9 + tilt), (25, 9 - tilt)).line("l", (6, 8 + tilt), (25, 8 - tilt))
    art.ball(16, 8, 3, 3, "uklm").stamp(".lk. lmku .ku.", 14, 2).rect(15, 7, 2, 2, "h")
    loads = ((1, tilt, ".887. 88776 77665"), (20, -tilt, ".KKJ. KJJJI .JII."))
    for x, dy, load in loads:
        art.stamp("lmlllkkkkuu .ukkkkkuuc. ...uuucc...", x, 20 + dy).stamp(load, x + 3, 17 + dy)
    art.box(8, 35, 16, 10, "456").box(5, 44, 22, 3, "456").stamp("77777777 . 77777777", 12, 38).outline()
    for x, dy, _ in loads:
        art.line("x", (x, 19 + dy), (x + 5, 10 + dy), (x + 10, 19 + dy))
    return art


def _bars() -> Canvas:
    art = Canvas(32, 48)
    for x in range(6, 26, 6):
        art.posts(x, 14, 33, "72")
    return art.bands(4, 19, 24, "762").bands(4, 43, 24, "762").inked(".kk. k..k llkk l0ku kkuu", 23, 31)


def _jail(frame: int) -> Canvas:
    art = Canvas(32, 48).rect(1, 6, 30, 41, "3")
    for row in range(8):
        for col in range(-1, 4):
            art.box(1 + col * 8 + row % 2 * 4, 7 + row * 5, 8, 5, "356")
    art.rect(0, 0, 1, 48, CLEAR).rect(31, 0, 1, 48, CLEAR)
    for x in (1, 25):
        art.box(x, 2, 6, 6, "467")
    art.ball(16, 21, 11, 9, "0").rect(5, 21, 22, 26, "0").ball(16, 47, 9, 3, "bcu").rect(0, 47, 32, 1, CLEAR)
    for x in range(6, 26, 6):
        art.posts(x, 14, (33, 33, 12, 24)[frame], "63")
    art.bands(5, 19, 22, "63").outline().inked(SKULL, 12, 3)
    return art.stamp("hh..hh hh..hh" if frame > 1 else "g....g" if frame else ".", 13, 5)


def _mayor(frame: int) -> Canvas:
    art = Canvas(32, 48).posts(3, 3, 30, "NMMNMLMMMMMMMMMMMMMMLMNMMN").bands(1, 2, 30, "lu")
    for x in range(3, 28, 4):
        art.stamp("hhh .g." if x % 8 == 3 else "www .x.", x + 1, 4)
    bob = frame % 2
    art.outline().inked(_MAYOR, 11, 15 + bob).inked(_TOP_HAT, 11, 10 + bob - (frame > 1) * 3)
    if frame > 1:
        art.rect(14, 19 + bob, 3, 1 + bob, "0").inked(".c. .k. lkk lku kuu", 24, 12 + bob * 3)
    podium = Canvas(32, 48).box(8, 25, 16, 20, "bcd").bands(6, 24, 20, "edb").box(3, 43, 26, 4, "fgh")
    podium.line("h", (8, 27), (21, 39), width=3).ball(16, 33, 3.5, 3.5, "uklm")
    return art.inked(podium)


def _lever(frame: int) -> Canvas:
    art = Canvas(32, 48).box(5, 24, 22, 23, "345")
    for x in range(6, 26):
        for y in range(40, 45):
            art.put(x, y, "k" if (x + y) // 3 % 2 else "1")
    art.outline().stamp(cog(8, 8, "cuk" if frame < 2 else "ukl"), 7, 16)
    x, y = ((7, 7), (7, 7), (16, 5), (26, 10))[frame]
    arm = Canvas(32, 48).line("6", (15, 24), (x - 1, y), width=3).line("8", (15, 24), (x - 1, y))
    art.inked(arm.ball(x + 0.5, y, 4.5, 4.5, "fghht").put(x - 1, y - 2, "9")).inked(".87. 8776 7665 .55.", 14, 23)
    art.inked(grid(SKULL).swap("0", "i" if frame else "0"), 12, 32)
    return art.inked(".j. jmj iji" if frame % 2 else ".g. ghg fgf", 23, 21)


def _nursery(frame: int) -> Canvas:
    rock = (0, 1, -2, 2)[frame]
    art = Canvas(32, 48).posts(28, 2, 45, "dc").bands(11, 2, 18, "dc").box(4, 36, 22, 3, "bcd")
    art.posts(6, 39, 8, "cb").posts(22, 39, 8, "cb").outline()
    for x, drop, toy in ((14, 2, "..l.. lllll .lml. .l.l."), (22, 4, ".888. 7.d.7 ..d.. ..d..")):
        art.rect(x, 4, 1, drop, "x").inked(toy, x - 2, 4 + drop + (frame + x // 8) % 2)
    cot = Canvas(32, 48).ball(12, 22, 9, 11, "ght").rect(12, 10, 12, 20, CLEAR).line("w", (11, 11), (11, 23))
    cot.inked(_BABY, 12, 16 - (frame > 1) * (frame - 1)).stamp("SSwS SSSSR", 20, 22)
    basket = Canvas(32, 48).ball(15, 24, 12, 9, "bcde").rect(0, 0, 32, 24, CLEAR).bands(3, 24, 24, "wx")
    cot.stamp(basket).stamp("tt.tt ttttt .ttt. ..t..", 13, 27).line("d", (5, 32), (10, 35), (20, 35), (25, 32))
    return art.inked(cot, rock, 0)


def sprites() -> Sprites:
    shops = {
        "trader": _trader,
        "manager": _manager,
        "appraiser": _appraiser,
        "jail": _jail,
        "mayor": _mayor,
        "lever": _lever,
        "nursery": _nursery,
    }
    return {f"shop/{name}": [draw(frame) for frame in range(4)] for name, draw in shops.items()} | {
        "shop/bars": [_bars()]
    }
