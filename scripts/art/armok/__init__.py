"""The dwarves and their cave, seen from the side."""
