"""Tasks: horse chestnuts that look out of their husks."""

from dataclasses import dataclass

from ..canvas import Canvas, Point, Sprites
from ..noise import cos, sin

_NUT = """
.....cddddc.....
...cdeeeeeddc...
..cdepppeedddc..
.cdepp9eeddddcb.
.cdeppeedddddcb.
cddeeeedddddddcb
cdddddddddddddcb
cdddddddddddddcb
cdddddddddddddcb
cddddddddddddccb
bcdddddddddddcbb
.bcdddddddddccb.
.bbccdddddcccbb.
..abbcccccbbba..
"""
_FACES = {
    "keen": ". .999...999. .900...900. .900...900. n.........n ...a...a... ....aaa....",
    "busy": ".aa.....aa. ..9a...a9.. .990...990. .900...900. n.........n ....aaaa... ......ht...",
    "glad": ". ..a.....a.. .a.a...a.a. ........... nn.aaaaa.nn ...afffa... ....aha....",
    "eager": "..00...00.. .0990.0990. .0900.0900. ..00...00.. nn.......nn ....aaa.... ....afa....",
    "asleep": ". . .a..a.a..a. ..aa...aa.. nn.......nn .....aa....",
    "hurt": ".00.....00. ...00.00... .00.....00. .K.......K. .J..aaa..J. ...afffa... ...aaaaa...",
    "alarmed": "9999...9999 9909...9099 9999...9999 .99.....99. ....aaa.... ...afffa... ...ahhha...",
}
_LEAF = "...EFF. ..EFEED .DEEDD. c.DD... c......"
_CAP = "..ghhhg.. .hwhhthwg ghhhwhhgg fffffffff ...wx.... ...wx...."
_BEARD = "wwx.....xww xwwwx.xwwwx .xwwwwwwwx. ..xwwxwwx.. ...xwxwx... .....w....."
_SEED = "..F.. .FmF. Fm9mF FmmFE .EEE."


@dataclass(frozen=True)
class Act:
    face: str
    hands: tuple[Point, Point]
    bob: int = 0
    sway: int = 0
    extra: tuple[str, int, int] | None = None


def _husk(ramp: str) -> Canvas:
    art = Canvas(32, 32)
    for index in range(13):
        angle = index / 13 + 0.02
        if sin(angle) < 0.8:
            base = [
                (round(15.5 + 9 * cos(angle + side)), round(19 + 8.5 * sin(angle + side))) for side in (-0.025, 0.025)
            ]
            tip = (round(15.5 + 13.6 * cos(angle)), round(19 + 13 * sin(angle)))
            art.poly(ramp[2 if sin(angle) < 0.2 else 1], *base, tip).put(*tip, ramp[3])
    art.ball(16, 19.5, 11, 10, ramp)
    return art.ball(17, 19, 9.3, 8.3, "xww" if ramp[0] == "B" else "CFF")


def chestnut(act: Act, elder: bool) -> Canvas:
    body = _husk("BTUV" if elder else "CDEE").stamp(_NUT, 9, 12)
    body.stamp(_FACES[act.face], 12, 17)
    if elder:
        body.stamp("wwww...wwww x.........x", 12, 16).stamp(_BEARD, 12, 23).stamp(".DE.. CDDDC .C.C.", 5, 14)
        body.inked(_CAP, 7, 5)
    else:
        body.stamp(_LEAF, 16, 4)
    if act.face == "hurt":
        body.line("0", (18, 10), (16, 13), (19, 15), (17, 18)).line("m", (19, 10), (17, 13), (20, 15))
    art = (
        Canvas(32, 32)
        .inked(".cb. .cb. cdd. bccc", 10, 27)
        .inked(".cb. .cb. cdd. bccc", 18, 27)
        .inked(body, act.sway, act.bob - 1)
    )
    for x, y in act.hands:
        arm = Canvas(32, 32).line("c", (8 if x < 16 else 24, max(y, 21 + act.bob)), (x + 1, y + 1))
        art.inked(arm.stamp("p.e pee eed .d." if y < 16 else ".pe pee edd", x, y))
    return art.inked(*act.extra) if act.extra else art


def acts() -> dict[str, list[Act]]:
    snore = ("KKKK ..K. .K.. KKKK", "KKKKK ...K. ..K.. .K... KKKKK")
    return {
        "work": [
            Act("busy", ((5, 18), (25, 25))),
            Act("busy", ((6, 22), (26, 21)), -1),
            Act("busy", ((7, 25), (27, 17))),
            Act("keen", ((6, 23), (26, 23)), 1),
        ],
        "send": [Act("glad", ((5, 23), (27, 17 - i)), -i, -1, (_SEED, 26, 11 - i)) for i in range(2)],
        "receive": [Act("eager", ((1, 13 - i * 2), (28, 13 - i * 2)), i) for i in range(2)],
        "done": [Act("asleep", ((10, 27), (21, 27)), 2 + i, 0, (snore[i], 25, 4 - i * 3)) for i in range(2)],
        "error": [Act("hurt", ((2, 28), (27, 28)), 2, i, (".h.h. ..h.. .h.h.", 25, 3 + i)) for i in range(2)],
        "stuck": [
            Act("alarmed", ((7 + i, 20), (24 + i, 20)), -i, i, ("th hh hh hg .. hg", 28, 1 + i)) for i in range(2)
        ],
    }


def sprites() -> Sprites:
    return {
        f"{kind}/{name}": [chestnut(act, kind == "elder") for act in frames]
        for kind in ("task", "elder")
        for name, frames in acts().items()
    }
