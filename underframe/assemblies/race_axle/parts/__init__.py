"""Each part's sizes, from the hardpoints and the loads, and its description."""
