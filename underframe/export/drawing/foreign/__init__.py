"""The sheets of parts and assemblies from other programs."""
