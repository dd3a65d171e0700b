"""Compares methods with laboratory tests."""
