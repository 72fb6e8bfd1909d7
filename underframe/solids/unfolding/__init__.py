"""The flat patterns of sheet bodies from any CAD program."""
