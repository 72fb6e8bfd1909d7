"""What every design is held to, and what must be said beside its verdict."""
