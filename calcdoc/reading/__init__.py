"""Reads files into the model, with errors that point at the place."""
