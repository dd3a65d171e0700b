"""Recalculates a built report, and finds what does not agree."""
