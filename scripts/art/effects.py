"""Light, particles, markers and pipes that every scene shares."""

from .canvas import Canvas, Sprites, framed, grid
from .noise import bearing, cos, dither, length, sin
from .palette import CLEAR, shade, white


def _glow(x: int, y: int) -> str:
    band = int((1 - length(x - 47.5, y - 47.5) / 48) * 9 + 0.6 + dither(x, y) * 0.6)
    return white(min(255, 3 * band * band + 4 * band)) if band > 0 else CLEAR


def _vignette(x: int, y: int) -> str:
    # No dither here: it is stretched over a whole scene, where a pattern would show as large squares.
    reach = max(0.0, length(x - 63.5, y - 63.5) - 38) / 52
    return shade(int(reach * reach * 220))


def _rays(x: int, y: int) -> str:
    spoke = bearing(x - 95.5, y - 95.5) * 12 + 0.22
    radius = length(x - 95.5, y - 95.5)
    ray = 1 - radius / (96 if int(spoke) % 2 == 0 else 76) if spoke % 1 < 0.44 else 0
    band = int(max(ray, 1 - radius / 40) * 8 + 0.5 + dither(x, y) * 0.8)
    return white(min(255, band * 28)) if band > 0 else CLEAR


def _ring(eighths: int) -> Canvas:
    def shader(x: int, y: int) -> str:
        if not 5.9 < length(x - 7.5, y - 7.5) < 8:
            return CLEAR
        return "9" if bearing(x - 7.5, y - 7.5) * 8 < eighths else shade(150)

    return Canvas(16, 16).paint(shader)


def puff(frame: int, ramp: str, rise: int) -> Canvas:
    """A cloud of four lobes that swells, parts and thins over four frames."""
    art = Canvas(16, 16)
    spread, size = ((1.2, 2.4), (2.6, 3.6), (4.2, 2.7), (5.6, 1.4))[frame]
    for dx, dy, scale in ((0.3, -0.8, 0.9), (-1, 0, 1), (1, 0.2, 0.85), (-0.1, 0.5, 0.7)):
        art.ball(8 + dx * spread, 11 + dy * spread - rise * frame, size * scale, size * scale, ramp)
    return art


def _burst(frame: int) -> Canvas:
    art = Canvas(32, 32)
    for index in range(8):
        dx, dy = cos(index / 8 + 0.04), sin(index / 8 + 0.04)
        reach = (2, 6, 9, 11.5, 13.5)[frame] * (1 - index % 2 * 0.2)
        size = (2.5, 4.6, 4.6, 3.8, 2)[frame] * (1 - index % 3 * 0.14)
        art.ball(16 + dx * reach, 16 + dy * reach, size, size, ("lm", "jklm", "gijk", "456j", "567")[frame])
    if frame < 2:
        art.poly("m", (15, 3), (18, 13), (28, 15), (18, 18), (16, 28), (13, 18), (3, 16), (13, 13))
        art.ball(16, 16, 4 + frame, 4 + frame, "9")
    return art


def _pipe(frame: int) -> Canvas:
    art = Canvas(16, 16).bands(0, 3, 16, "0kLMLLL1c0")
    for x, y, key in grid("..MNOP MNOOPP ..MNOO").pixels():
        art.put((x + frame * 4) % 16, y + 7, key)
    art.rect(6, 5, 5, 1, "7").rect(12, 5, 1, 1, "7")
    return art.inked("lk ml lk ku bu ku ku uc bc uc cb cb", 1, 2)


def _select(inset: int) -> Canvas:
    corner = Canvas(16, 16).inked("9999 9 9 9", inset, inset, shade(170))
    return Canvas(16, 16).stamp(corner).stamp(corner.turned(1)).stamp(corner.turned(2)).stamp(corner.turned(3))


def _nine_slice(corner: str) -> Canvas:
    top = grid(corner).doubled()
    return Canvas(12, 12).stamp(top).stamp(top.flipped(), 0, 6)


def sprites() -> Sprites:
    sparks = (
        ". . ...l ..l9l ...l",
        "...l ...m ..lml lmm9mml ..lml ...m ...l",
        "k.....k .l...l . ...m . .l...l k.....k",
        ". j.....j . . . . . i.....i",
    )
    capsule = "..kNNNNNNNNk .lkOPPPPPOOkk lmkP99PPPPOkku llkOPPPPPOOkuu kkuOOPPPOONucc kuuNOOOOONNucc .ucMNNNNNMMcc"
    return {
        "px": [Canvas(1, 1, "9")],
        "glow": [Canvas(96, 96).paint(_glow)],
        "vignette": [Canvas(128, 128).paint(_vignette)],
        "rays": [Canvas(192, 192).paint(_rays)],
        "spark": [Canvas(8, 8).stamp(text) for text in sparks],
        "dust": [puff(frame, "yxw", 0) for frame in range(4)],
        "burst": [_burst(frame) for frame in range(5)],
        "ring": [_ring(eighths) for eighths in range(9)],
        "select": [_select(0), _select(1)],
        "pointer": [Canvas(8, 8).inked("..99 ..99 99999+ .999+ ..9+", 1, 1 + dip) for dip in range(2)],
        "plate": [_nine_slice(".00000 004444 041111 041111 041111 041111")],
        "bubble": [_nine_slice("..0000 .0wwww 0wwwww 0wwwww 0wwwww 0wwwww")],
        "shadow": [Canvas(16, 4).ball(8, 2, 8, 2.2, shade(70)).ball(8, 2, 6, 1.6, shade(130))],
        "pipe": [_pipe(frame) for frame in range(4)],
        "capsule": [framed(capsule + " ..cMMMMMMMMc", 16, 12)],
    }
