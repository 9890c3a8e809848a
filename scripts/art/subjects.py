"""Gathers the sprites of every subject."""

from . import effects, font
from .armok import cave, deaths, dwarves, finds, shops
from .bamul import ground, robots
from .canvas import Sprites
from .conker import grove, tasks
from .mountain import section
from .orcish import camp, orcs
from .staging import furniture, things
from .ui import awards, icons, logo


def draw_all() -> Sprites:
    scenes = (cave, finds, shops, dwarves, deaths, ground, robots, camp, orcs, grove, tasks, section)
    drawn: Sprites = {}
    for subject in (font, effects, awards, icons, logo, furniture, things, *scenes):
        drawn |= subject.sprites()
    return drawn
