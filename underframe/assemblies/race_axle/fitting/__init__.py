"""The statements that put the parts in their places, join them and load them."""
