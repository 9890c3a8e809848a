"""Seeded noise and rounded trigonometry, so that every machine draws the same pixels."""

import math

_MASK = 0xFFFFFFFF
_BAYER = (0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5)


def chance(*keys: int) -> float:
    """A number in [0, 1) that depends only on the keys."""
    state = 0x9E3779B9
    for key in keys:
        state = ((state ^ (key & _MASK)) * 0x85EBCA6B) & _MASK
        state = ((state ^ (state >> 15)) * 0xC2B2AE35) & _MASK
        state ^= state >> 13
    return state / (_MASK + 1)


def pick(low: int, high: int, *keys: int) -> int:
    """A whole number from low to high inclusive that depends only on the keys."""
    return low + int(chance(*keys) * (high - low + 1))


def smooth(x: float, y: float, seed: int) -> float:
    """Value noise in [0, 1) with features one unit across."""
    col, row = math.floor(x), math.floor(y)
    u, v = x - col, y - row
    u, v = u * u * (3 - 2 * u), v * v * (3 - 2 * v)
    top = chance(col, row, seed) * (1 - u) + chance(col + 1, row, seed) * u
    bottom = chance(col, row + 1, seed) * (1 - u) + chance(col + 1, row + 1, seed) * u
    return top * (1 - v) + bottom * v


def sin(turns: float) -> float:
    """Sine of an angle in whole turns, rounded past the digits in which maths libraries differ."""
    return round(math.sin(turns * math.tau), 6)


def cos(turns: float) -> float:
    return sin(turns + 0.25)


def bearing(x: float, y: float) -> float:
    """Turns clockwise from straight up, in [0, 1)."""
    return round(math.atan2(x, -y) / math.tau, 6) % 1


def length(x: float, y: float) -> float:
    return math.sqrt(x * x + y * y)


def dither(x: int, y: int) -> float:
    """An ordered threshold in (-0.5, 0.5)."""
    return (_BAYER[y % 4 * 4 + x % 4] + 0.5) / 16 - 0.5


def tone(ramp: str, level: float) -> str:
    """The colour of a ramp at a level from 0 to 1."""
    return ramp[max(0, min(len(ramp) - 1, int(level * len(ramp))))]
