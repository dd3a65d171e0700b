"""What the methods for shear in beams share: inputs and figures."""
