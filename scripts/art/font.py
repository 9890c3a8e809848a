"""The 5x7 font and the 3x5 digits."""

from .canvas import Canvas, Sprites, grid

# ASCII 33 to 126 in order. Each character is a row of five pixels as a base-32 digit, the high bit on the left.
_GLYPHS = """
4444404 aaa aavavaa 4fke5u4 op248j3 cik8lid 444 2488842 8422248 04lel4 044v44 00000c48 000v 00000cc 11248gg
ehjlphe 4c4444e eh1248v eh161he 26aiv22 vgu11he 68guhhe v124888 ehhehhe ehhf12c 0cc0cc 0cc00c48 248g842 00v0v 8421248
eh12404 ehnlngf ehhvhhh uhhuhhu ehggghe uhhhhhu vgguggv vgguggg ehgnhhf hhhvhhh e44444e 72222ic hikokih ggggggv
hrllhhh hpljhhh ehhhhhe uhhuggg ehhhlid uhhukih ehge1he v444444 hhhhhhe hhhhaa4 hhhllrh hha4ahh hha4444 v1248gv
e88888e gg84211 e22222e 4ah 0000000v 842 00e1fhf gguhhhu 00ehghe 11fhhhf 00ehvge 698u888 00fhhhf1e gguhhhh 40c444e
2062222ic ggikoki c44444e 00qllll 00uhhhh 00ehhhe 00uhhhugg 00fhhhf11 00mpggg 00fge1u 88u8896 00hhhhf 00hhha4
00hhlla 00ha4ah 00hhhhf1e 00v248v 3448443 4444444 o44244o 008l2
"""
_DIGITS = "75557 26227 71747 71317 55711 74717 74757 71122 75757 75717 00700"


def _glyph(rows: str, width: int) -> Canvas:
    return grid(" ".join(f"{int(row, 32):0{width}b}" for row in rows)).swap("01", ".9")


def sprites() -> Sprites:
    glyphs = [Canvas(6, 9)] + [_glyph(rows, 5).crop(0, 0, 6, 9) for rows in _GLYPHS.split()]
    return {
        "font": glyphs,
        "font-outline": [glyph.crop(-1, -1, 8, 11).outline(corners=True) for glyph in glyphs],
        "digits": [_glyph(rows, 3).crop(-1, -1, 5, 7).outline(corners=True) for rows in _DIGITS.split()],
    }
