"""A rigid axle, and the anti-roll bar and rubber bushes between it and the frame."""
