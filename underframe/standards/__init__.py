"""Tables and formulas from standards. No geometry."""
