"""Writes a project's results as a workbook, and on request its working as live formulas."""
