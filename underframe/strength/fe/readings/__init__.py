"""What is read from a solution."""
