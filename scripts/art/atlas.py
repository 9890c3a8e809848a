"""Packs sprites into one image and writes its index."""

from PIL import Image

from .canvas import Canvas, Sprites
from .palette import COLOURS

WIDTH = 1024


def image(canvas: Canvas) -> Image.Image:
    data = bytes(channel for row in canvas.rows for key in row for channel in COLOURS[key])
    return Image.frombytes("RGBA", (canvas.w, canvas.h), data)


def _extruded(frame: Canvas) -> Canvas:
    """The frame with its edge pixels repeated once, so that sampling never picks up a neighbour."""
    return Canvas(frame.w + 2, frame.h + 2).paint(
        lambda x, y: frame.at(min(max(x - 1, 0), frame.w - 1), min(max(y - 1, 0), frame.h - 1))
    )


def pack(sprites: Sprites) -> tuple[Image.Image, str]:
    """The atlas, packed on shelves from tallest to shortest, and its index as RON."""
    places: dict[str, list[tuple[int, int, int, int]]] = {name: [] for name in sprites}
    x = y = shelf = 0
    for name in sorted(sprites, key=lambda name: (-sprites[name][0].h, name)):
        for frame in sprites[name]:
            if x + frame.w + 2 > WIDTH:
                x, y, shelf = 0, y + shelf, 0
            places[name].append((x + 1, y + 1, frame.w, frame.h))
            x, shelf = x + frame.w + 2, max(shelf, frame.h + 2)
    sheet = Image.new("RGBA", (WIDTH, y + shelf))
    for name, frames in sprites.items():
        for frame, (left, top, _, _) in zip(frames, places[name], strict=True):
            sheet.paste(image(_extruded(frame)), (left - 1, top - 1))
    entries = "".join(f'    "{name}": {places[name]},\n' for name in sorted(places))
    return sheet, "{\n" + entries + "}\n"
