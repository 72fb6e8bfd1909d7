"""The parts that only this design uses."""
