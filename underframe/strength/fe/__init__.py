"""Finite elements on quadratic tetrahedra. `runner` is the way in; the rest runs in a process of its own."""
