"""Explains, verifies and compares calculations, all from their traces."""
