"""A U-shaped anti-roll bar: its rate, the stress in its bends and eyes, and its life."""
