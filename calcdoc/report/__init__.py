"""Turns a trace into a document that has no format, which a small writer then puts into each format."""
