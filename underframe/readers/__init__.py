"""Files as people and other programs save them."""
