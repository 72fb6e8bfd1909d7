"""Gaps and fit between parts, at rest and in motion."""
