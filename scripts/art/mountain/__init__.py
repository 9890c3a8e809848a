"""The title picture and level map."""
