"""The kinds of part, each described by how it is made."""
