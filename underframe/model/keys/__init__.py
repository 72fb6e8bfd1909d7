"""A design's keys: how they are declared, read and written with units."""
