"""A mesh's constraints and loads, and its linear solution."""
