"""Private numerical machinery. It knows no paper; docs/methods.md explains the methods."""

from typing import Any, TypeAlias

import numpy as np

Array: TypeAlias = np.ndarray[Any, Any]
Real: TypeAlias = float | Array


class SolverError(RuntimeError):
    """A solve missed its tolerance."""
