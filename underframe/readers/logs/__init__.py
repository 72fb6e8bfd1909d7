"""Laps from data loggers."""
