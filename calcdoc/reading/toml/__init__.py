"""Writes changes into a project file, and keeps its comments and layout."""
