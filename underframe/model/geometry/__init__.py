"""Points, placements, contours and simple volumes."""
