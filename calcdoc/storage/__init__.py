"""Writes a trace to its JSON file, and reads it back."""
