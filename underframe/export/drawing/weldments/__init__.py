"""A weldment's sheets."""
