"""The assembly's sheets."""
