"""What the workshop must hold and do, as it follows from the connections: limits, states and finishes."""
