"""Run by the tests, and by IPython in each kernel that they start. `mpa reproduce` does so too, for speed."""

import gc

gc.set_threshold(500_000)
