"""The tables that every design of a corner shares."""
