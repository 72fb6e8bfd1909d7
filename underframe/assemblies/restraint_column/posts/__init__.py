"""What stands on the base: one class a variant."""
