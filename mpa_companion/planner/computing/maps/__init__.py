"""From a checked map to its plan."""
