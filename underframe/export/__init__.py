"""The files of the output folder. Nothing here knows a design by name."""
