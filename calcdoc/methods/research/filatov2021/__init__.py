"""Punching at elongated and large columns, after Filatov and Galyautdinov (2021)."""
