"""Draws figures as SVG in black and white. `picture.draw` is the way in."""
