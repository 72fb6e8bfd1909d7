"""Endurance, cycle counting and damage."""
