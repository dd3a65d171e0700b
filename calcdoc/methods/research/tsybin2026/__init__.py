"""The method `tsybin2026`: the geometry of a contour, worked in full."""
