"""From a solid of another program back to one of our descriptions."""
