"""Draws every sprite of Deepworks. Run `python3 -m scripts.art` from the root of the repository."""
