"""Writes a report, with a module or a package for each format."""
