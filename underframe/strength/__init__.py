"""Hand calculations as plain functions, and finite elements."""
