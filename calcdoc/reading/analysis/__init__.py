"""Reads what an analysis program exports, and turns the forces of its bars and supports into the loads of joints."""
