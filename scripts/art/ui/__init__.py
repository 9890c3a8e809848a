"""Icons, awards and the logo."""
