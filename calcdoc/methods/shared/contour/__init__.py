"""The geometry of a contour of segments and arcs as declared steps, after Tsybin (2026)."""
