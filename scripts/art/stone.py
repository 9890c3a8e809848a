"""Rock as clusters of bevelled stones, in tiles whose variants all fit together."""

from .canvas import Canvas, Point
from .noise import chance, pick

# A stone's place and the number that decides its tone.
Seed = tuple[int, int, int]
_SHARED = 100


def _seeds(width: int, height: int, size: int, seed: int, variant: int) -> list[Seed]:
    """Stones on the border are the same in every variant and repeat on the far side; the inner ones differ."""
    border: list[Point] = [(0, 0)]
    across, down = max(1, width // (size + 5)), max(1, height // size)
    border += [(width * i // across + pick(-2, 2, seed, i), pick(-3, 3, seed, i, 1)) for i in range(1, across)]
    border += [(pick(-4, 4, seed, i, 2), height * i // down + pick(-1, 1, seed, i, 3)) for i in range(1, down)]
    seeds = [(x + dx, y + dy, i) for i, (x, y) in enumerate(border) for dx in (0, width) for dy in (0, height)]
    for attempt in range(40):
        x, y = pick(8, width - 9, seed, variant, attempt), pick(6, height - 7, seed, variant, attempt, 1)
        if all(_distance(x, y, other) > size * size for other in seeds):
            seeds.append((x, y, _SHARED * (variant + 1) + attempt))
    return seeds


def _distance(x: int, y: int, seed: Seed) -> float:
    # Mixing in the taxicab distance gives chiselled corners; weighting y lays the stones flat.
    dx, dy = abs(x - seed[0]), abs(y - seed[1]) * 1.4
    return 0.6 * (dx * dx + dy * dy) + 0.3 * (dx + dy) * (dx + dy)


def _carve(owners: list[list[int]], ramps: tuple[str, ...], seed: int) -> Canvas:
    """Shade a map of stones that has a margin of 3. A ramp is crack, shadow, body and lit edge."""

    def shader(x: int, y: int) -> str:
        x, y = x + 3, y + 3
        own = owners[y][x]
        # Stones shared by every variant take the first ramp, or their repeats would stand out.
        ramp = ramps[0 if 0 <= own < _SHARED else int(chance(own, seed) * len(ramps))]
        if owners[y + 1][x] != own or owners[y][x + 1] != own:
            return ramp[0]
        if owners[y - 1][x] != own or (owners[y - 2][x - 1] != own and owners[y + 3][x] == own):
            return ramp[3]
        return ramp[1] if owners[y + 3][x + 1] != own or owners[y][x + 2] != own else ramp[2]

    return Canvas(len(owners[0]) - 6, len(owners) - 6).paint(shader)


def tile(width: int, height: int, size: int, ramps: tuple[str, ...], seed: int, variant: int) -> Canvas:
    seeds = _seeds(width, height, size, seed, variant)

    def owner(x: int, y: int) -> int:
        return min(seeds, key=lambda other: _distance(x, y, other))[2]

    return _carve([[owner(x, y) for x in range(-3, width + 3)] for y in range(-3, height + 3)], ramps, seed)


def field(width: int, height: int, size: int, ramps: tuple[str, ...], seed: int) -> Canvas:
    """A large expanse of stones that does not repeat."""
    wide, tall = size * 3 // 2, size
    cells = {
        (col, row): (col * wide + pick(0, wide, col, row, seed), row * tall + pick(0, tall, row, col), col * 999 + row)
        for col in range(-2, width // wide + 3)
        for row in range(-2, height // tall + 3)
    }

    def owner(x: int, y: int) -> int:
        near = (cells[x // wide + dx, y // tall + dy] for dx in (-1, 0, 1) for dy in (-1, 0, 1))
        return min(near, key=lambda other: _distance(x, y, other))[2]

    return _carve([[owner(x, y) for x in range(-3, width + 3)] for y in range(-3, height + 3)], ramps, seed)


def spike(width: int, height: int, ramp: str) -> Canvas:
    """A stalactite in three tones, lit from the left."""
    art = Canvas(width, height)
    for y in range(height):
        left = (height - y) / height
        span = max(1, round(width * left * (0.55 + 0.45 * left)))
        x = (width - span) // 2
        art.rect(x, y, span, 1, ramp[0]).rect(x, y, (span * 2 + 2) // 3, 1, ramp[1]).put(x, y, ramp[2])
    return art
