"""The robots and their quarry, seen from above."""
