"""Punching by the reduced pyramid of Trekin, Krylov and Andryan, static and dynamic."""
