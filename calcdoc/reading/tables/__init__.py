"""Reads members and loads from text tables and workbooks."""
