"""The CalculiX program as a second solver."""
