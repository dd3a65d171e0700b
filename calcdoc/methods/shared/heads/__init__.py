"""Joints with a head: each step is checked as a plain joint, by the procedures of the method itself."""
