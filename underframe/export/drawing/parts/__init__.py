"""One module for the sheet of each kind of part."""
