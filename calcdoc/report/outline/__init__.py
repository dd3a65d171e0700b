"""Turns a trace into the blocks of a document."""
