"""From a planner's files of sites and larvae to a checked map."""
