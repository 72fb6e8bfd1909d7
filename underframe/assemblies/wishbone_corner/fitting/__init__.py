"""The statements that put the published car's own parts in their places, and join them."""
