"""Side-by-side benchmarks, and the independent methods that they and the tests compare with."""
