"""The Orcs and their signal hall."""
