"""Le (2025): shear in beams, with the longitudinal bars counted."""
