"""Views of solids, and their places on a sheet."""
