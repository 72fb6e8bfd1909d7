"""The pipeline from a design file to a result and its files."""
