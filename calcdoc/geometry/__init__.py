"""Segments, arcs, offsets and the shadows of openings. Knows no design code."""
