"""What the hardpoints alone decide."""
