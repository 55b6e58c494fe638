"""From a request on the command line to executed notebooks, verdicts and the book."""
