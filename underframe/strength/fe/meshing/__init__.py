"""Meshes of quadratic tetrahedra."""
