"""A joint model in a proof test: its thin walls meshed as prisms, and its path to the full force and back."""
