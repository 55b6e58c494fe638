"""From the plan of a map to its page and its files."""
