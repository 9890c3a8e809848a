"""Living dwarves, posed from their parts."""

from dataclasses import dataclass

from ..canvas import Canvas, Point, Sprites, grid
from . import dwarf_parts as parts
from .dwarf_parts import Look


@dataclass(frozen=True)
class Pose:
    """Offsets are from standing still; the hand and tool are in frame pixels."""

    lean: int = 0
    bob: int = 0
    feet: tuple[Point, Point] = ((0, 0), (0, 0))
    hand: Point = (10, 25)
    eyes: str = "open"
    tool: tuple[Canvas, int, int] | None = None
    tool_in_front: bool = False
    hat_lift: int | None = 0
    torso: str = parts.TORSO


def dress(art: Canvas, look: Look) -> Canvas:
    return art.swap("XYZ<=>", look.beard + look.tunic)


def figure(look: Look, pose: Pose) -> Canvas:
    art = Canvas(32, 32)
    lean, bob = pose.lean, pose.bob
    if pose.tool and not pose.tool_in_front:
        art.inked(*pose.tool)
    (near_x, near_y), (far_x, far_y) = pose.feet
    art.inked(grid(parts.BOOT).darker(), 17 + far_x, 28 + far_y)
    art.inked(pose.torso, 9 + lean // 2, 20 + bob)
    art.inked(parts.BOOT, 10 + near_x, 28 + near_y)
    head = grid(parts.HEAD).stamp(parts.EYES[pose.eyes], 4, 2)
    art.inked(head, 11 + lean, 12 + bob)
    if pose.hat_lift is not None:
        # The hat's outline would swallow his brows.
        art.inked(look.hat, 10 + lean, 7 + bob - pose.hat_lift).stamp(head.crop(0, 2, 13, 1), 11 + lean, 14 + bob)
    if pose.tool and pose.tool_in_front:
        art.inked(*pose.tool)
    x, y = pose.hand
    # He turns his shoulder into a long reach, which keeps the arm stubby.
    shoulder = (max(9 + lean, x - 6), max(21 + bob, y - 3) if x > 14 else min(21 + bob, y + 6))
    sleeve = "<=>" if pose.torso == parts.TORSO else "nop"
    arm = Canvas(32, 32).line("=", shoulder, (x - 1, y - 1), width=3).bevelled(sleeve)
    art.inked(arm.stamp("ppo poo oon", x - 1, y - 1))
    return dress(art, look)


def _poses() -> dict[str, list[Pose]]:
    upright, slant, hammer = grid(parts.PICK_UP), grid(parts.PICK_SLANT), grid(parts.HAMMER)
    shouldered = slant.mirrored()
    strides = (((-3, 0), (3, -1)), ((1, -2), (-2, 0)), ((5, -1), (-7, 0)), ((2, 0), (-2, -2)))
    braced = ((-2, 0), (2, 0))
    return {
        "idle": [Pose(bob=bob, hand=(10, 24 + bob), tool=(shouldered, 1, 14 + bob)) for bob in (0, 1)],
        "walk": [
            Pose(1, -(i % 2), feet, (11 + (1, 0, -1, 0)[i], 24 - i % 2), tool=(shouldered, 1, 14 - i % 2))
            for i, feet in enumerate(strides)
        ],
        "mine": [
            Pose(-1, 0, braced, (9, 16), tool=(shouldered, 1, 6)),
            Pose(0, -1, braced, (9, 14), tool=(upright, 4, 1), tool_in_front=True),
            Pose(2, 1, braced, (20, 24), "shut", (upright.turned(), 20, 18), True, 2),
            Pose(1, 1, braced, (19, 24), tool=(slant, 20, 14), tool_in_front=True),
        ],
        "dump": [
            Pose(1, 2, braced, (17, 27), tool=(grid(parts.STONE), 19, 25), tool_in_front=True),
            Pose(0, 0, braced, (7, 19), tool=(grid(parts.STONE), 4, 14)),
            Pose(-1, -1, braced, (4, 20), "shut", hat_lift=1),
        ],
        "work": [
            Pose(0, 0, hand=(23, 23), tool=(hammer, 22, 15), tool_in_front=True),
            Pose(-1, -1, hand=(25, 21), tool=(hammer, 24, 13), tool_in_front=True),
            Pose(1, 1, hand=(22, 26), eyes="shut", tool=(hammer.turned(), 23, 24), tool_in_front=True, hat_lift=1),
            Pose(1, 0, hand=(22, 24), tool=(hammer.turned(), 23, 21), tool_in_front=True),
        ],
    }


def _sack(radius: float) -> Canvas:
    top = int(11 - radius * 2)
    art = Canvas(12, 12).ball(6, 11 - radius, radius + 0.3, radius, "cdee").stamp("edd .bb", 5, max(1, top - 1))
    if radius > 3:
        art.stamp("x.x .x. x.x", 4, 6)
    if radius > 4:
        art.stamp(".87.87 877676 cbbbbc", 3, 1)
    return art.outline()


def sprites() -> Sprites:
    drawn = {"dwarf/sack": [_sack(radius) for radius in (2.5, 3.6, 4.7)]}
    for index, look in enumerate(parts.LOOKS):
        for action, poses in _poses().items():
            drawn[f"dwarf{index}/{action}"] = [figure(look, pose) for pose in poses]
    return drawn
