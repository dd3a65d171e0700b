"""Eurocode 2: EN 1992-1-1:2004 with AC:2010 and A1:2014."""
