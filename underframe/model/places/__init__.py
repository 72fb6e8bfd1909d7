"""Where a part's metal, faces, holes and edges are, from its description alone."""
