"""The motion and the forces of a double wishbone."""
