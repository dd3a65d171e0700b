"""Geometry of a contour of segments and arcs, after Tsybin (2026)."""
