"""The forces on the wheel, in the links and at the pick-ups."""
