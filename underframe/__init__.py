"""Chassis hardware from one design file."""
