"""The linkage solver, and clearance over its sweep."""
