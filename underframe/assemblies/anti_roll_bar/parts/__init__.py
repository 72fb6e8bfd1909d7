"""The parts, each with the named places by which it is mated."""
