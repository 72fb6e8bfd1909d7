"""Values, checks and their working."""
