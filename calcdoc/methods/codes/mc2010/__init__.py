"""Punching by the fib Model Code 2010, 7.3.5, at levels I and II of approximation."""
