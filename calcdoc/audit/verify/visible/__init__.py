"""Checks that a file shows what its trace prints."""
