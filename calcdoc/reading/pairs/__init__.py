"""Joints of a floor that stand close together, and are also checked as one."""
