"""Finds the joints of a floor in its DXF plan."""
