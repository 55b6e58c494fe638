"""The folder that a plan is written to."""

import sys
from collections.abc import Collection, Iterable
from pathlib import Path

from ..files import checksums
from ..files.errors import InputError


def refuse_overwriting(out: Path, names: Iterable[str], inputs: Iterable[Path | None]) -> None:
    targets = [(out / name).resolve() for name in names]
    for file in inputs:
        if file and file.resolve() in targets:
            raise InputError(f"the plan would overwrite {file}; choose another --out")


def note_leftovers(out: Path, written: Collection[str]) -> None:
    """A plan of another kind has other files, which would pass for this one's."""
    from ..planner.writing import plan_files  # slow to import
    from ..planner.writing.maps import files as map_files  # slow to import

    ours = {*plan_files.FILES, *map_files.FILES} & checksums.entries(out).keys()
    if left := sorted(name for name in ours - set(written) if (out / name).exists()):
        print(f"warning: {out} also holds files of an earlier plan: {', '.join(left)}", file=sys.stderr)
