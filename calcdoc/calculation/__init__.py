"""Runs methods over members and loads, and picks what governs."""
