"""One file a part, each described as its maker would describe it."""
