"""Declarations of the methods, a package or a module for each source. No I/O and no markup."""
