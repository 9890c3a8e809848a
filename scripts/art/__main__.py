"""Writes assets/sprites.png and assets/sprites.ron, or checks that they are up to date."""

import argparse
import sys
from pathlib import Path

from PIL import Image

from . import atlas, catalog
from .subjects import draw_all

ASSETS = Path(__file__).resolve().parents[2] / "assets"
SHEET = ASSETS / "sprites.png"
INDEX = ASSETS / "sprites.ron"


def _stale(sheet: Image.Image, index: str) -> list[str]:
    """What is wrong with the stored assets. Pixels are compared, since PNG encoders differ in their bytes."""
    faults = []
    try:
        with Image.open(SHEET) as stored:
            if stored.size != sheet.size or stored.convert("RGBA").tobytes() != sheet.tobytes():
                faults.append(f"{SHEET} is out of date")
        if INDEX.read_bytes() != index.encode():
            faults.append(f"{INDEX} is out of date")
    except OSError as error:
        faults.append(f"cannot read the assets: {error}")
    return faults


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m scripts.art", description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; exit 1 if the assets differ")
    check = parser.parse_args().check
    sprites = draw_all()
    if wrong := catalog.mismatches(sprites):
        print(f"these sprites do not match catalog.py: {', '.join(wrong)}", file=sys.stderr)
        return 1
    sheet, index = atlas.pack(sprites)
    if not check:
        ASSETS.mkdir(exist_ok=True)
        sheet.save(SHEET, optimize=True)
        INDEX.write_bytes(index.encode())
    elif faults := _stale(sheet, index):
        print(*faults, "run `python3 -m scripts.art` to redraw", sep="\n", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
