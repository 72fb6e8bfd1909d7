"""Hand calculations, as plain functions."""
