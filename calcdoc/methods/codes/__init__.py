"""The methods of design codes, a package for each edition."""
