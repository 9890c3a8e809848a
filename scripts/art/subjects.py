"""Gathers the sprites of every subject."""

from . import catalog, effects, font
from .armok import cave, deaths, dwarves, finds, shops
from .bamul import ground, robots
from .canvas import Canvas, Sprites
from .conker import grove, tasks
from .orcish import camp, orcs
from .ui import awards, icons, logo


def draw_all() -> Sprites:
    # Plain blocks stand in for the subjects that are not drawn yet.
    sprites = {
        name: [Canvas(w, h).box(0, 0, w, h, "234") for w, h in sizes] for name, sizes in catalog.wanted().items()
    }
    for subject in (
        font,
        effects,
        cave,
        finds,
        shops,
        dwarves,
        deaths,
        ground,
        robots,
        orcs,
        camp,
        tasks,
        grove,
        awards,
        icons,
        logo,
    ):
        sprites |= subject.sprites()
    return sprites
