"""The paper, what is marked on it, and its files."""
