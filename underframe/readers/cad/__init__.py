"""STEP and DXF files from other programs."""
