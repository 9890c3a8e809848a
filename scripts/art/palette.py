"""The one palette. Each colour has a one-character key, which is how sprites are written; ramps run dark to light."""

Rgba = tuple[int, int, int, int]

CLEAR = "."
INK = "0"

_RAMPS = {
    "0123456789": "0e0d16 171625 232238 2e2c48 3a3856 504d70 6f6c8f 9a97b3 c8c6d8 ffffff",  # cold rock and steel
    "qrs": "33263a 4e3648 7a5258",  # rock in firelight
    "yxw": "8a7b6c bfb29c e6e0d4",  # bone
    "abcde": "2b1a20 4a2a26 74422c a3663a cf9558",  # wood
    "fght": "5a1a2a 9c2a30 e8604c f8a0a8",  # red
    "ijuklm": "d0421f f57d26 b87a28 f0a840 ffd866 fff4b8",  # fire and brass
    "nop": "b0604e e39a74 f8c8a0",  # skin
    "ABCDEF": "12241f 1c3d2c 2d6238 52993f 8fd14f d0f08a",  # leaf
    "GHIJK": "122a40 1a4a66 2a8aa6 4fd0e0 b8f4f4",  # cyan
    "Z": "173f59",  # the darker flags of the mine
    "XY": "26512f 31683a",  # sunlit turf
    "LMNOP": "2c1c4a 4c2f7c 7d55b8 b78cf0 e2ccff",  # violet
    "vWQRS": "151836 1d2558 2c3c88 4468d8 86a8f8",  # blue
    "TUV": "3c4e2c 64803a 93ad52",  # olive
    "-+": "808080 c0c0c0",  # pure greys, only for sprites that the game tints
}
_WHITE_VEIL = 0x100
_INK_VEIL = 0x200


def white(alpha: int) -> str:
    """The key of translucent white."""
    return chr(_WHITE_VEIL + alpha)


def shade(alpha: int) -> str:
    """The key of translucent ink."""
    return chr(_INK_VEIL + alpha)


def _colours() -> dict[str, Rgba]:
    colours: dict[str, Rgba] = {CLEAR: (0, 0, 0, 0)}
    for keys, codes in _RAMPS.items():
        for key, code in zip(keys, codes.split(), strict=True):
            red, green, blue = bytes.fromhex(code)
            colours[key] = (red, green, blue, 255)
    for alpha in range(256):
        colours[white(alpha)] = (255, 255, 255, alpha)
        colours[shade(alpha)] = (*colours[INK][:3], alpha)
    return colours


COLOURS = _colours()

# Pairs of (keys, what each becomes) for Canvas.swap.
DARKER = (
    "123456789qrsyxwabcdefghtijuklmnopABCDEFGHIJKLMNOPvWQRSTUV",
    "0123456781qrryx1abcdafghgicuklcno1ABCDE1GHIJ1LMNO1vWQRBTU",
)
