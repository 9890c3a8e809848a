"""Gathers the sprites of every subject."""

from . import catalog, effects, font
from .armok import cave, deaths, dwarves, finds, shops
from .canvas import Canvas, Sprites


def draw_all() -> Sprites:
    # Plain blocks stand in for the subjects that are not drawn yet.
    sprites = {name: [Canvas(w, h).box(0, 0, w, h, "234") for w, h in sizes] for name, sizes in catalog.wanted().items()}
    for subject in (font, effects, cave, finds, shops, dwarves, deaths):
        sprites |= subject.sprites()
    return sprites
