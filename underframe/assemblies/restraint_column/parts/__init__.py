"""The base, the collar, and their small parts. Sizes are in mm."""
