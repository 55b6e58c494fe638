"""Write a run's files so that a failure leaves the earlier ones whole."""

import signal
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from .errors import InputError


def unused_path(pattern: str) -> Path:
    """`pattern` with {} replaced by the first number whose path is not taken."""
    return next(path for n in count(1) if not (path := Path(pattern.format(n))).exists())


@contextmanager
def _uninterrupted() -> Iterator[None]:
    kinds = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    handlers = {kind: signal.signal(kind, signal.SIG_IGN) for kind in kinds}
    try:
        yield
    finally:
        for kind, handler in handlers.items():
            signal.signal(kind, handler)


@contextmanager
def staged(out: Path) -> Iterator[Path]:
    """Yield a scratch folder whose files move into `out` if the block succeeds. Other files there stay."""
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".unfinished-", dir=out) as scratch:
        yield Path(scratch)
        moves = {path: out / path.relative_to(scratch) for path in sorted(Path(scratch).rglob("*"))}
        for path, target in moves.items():
            if target.exists() and target.is_dir() != path.is_dir():
                raise InputError(f"{target} is in the way; move it, or choose another --out")
        with _uninterrupted():
            for path, target in moves.items():
                if path.is_dir():
                    target.mkdir(exist_ok=True)
                else:
                    path.replace(target)
