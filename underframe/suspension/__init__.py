"""A double-wishbone corner of any layout, on either axle: its keys, its curves and its loads. It has no hardware."""
