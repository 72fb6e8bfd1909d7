"""A barrier that is stated with `Assembling`, and bolted to its rails. Nothing here loads the CAD kernel."""
