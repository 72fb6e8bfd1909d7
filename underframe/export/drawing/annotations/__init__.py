"""Dimensions, leaders, symbols and enlarged details."""
