"""The vocabulary: parts, assemblies, motion, checks and results. Nothing here loads the CAD kernel."""
