"""Finds and prints what changed between two revisions."""
