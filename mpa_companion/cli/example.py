"""`mpa example`."""

import argparse
import shlex
from pathlib import Path
from typing import Any

from ..files.errors import InputError
from ..files.places import EXAMPLE, EXAMPLE_MAP


def _holds_other_than(file: Path, example: Path) -> bool:
    return file.exists() and not (file.is_file() and file.read_bytes() == example.read_bytes())


def _example(args: argparse.Namespace) -> None:
    if _holds_other_than(args.file, EXAMPLE):
        raise InputError(f"{args.file} exists and differs from the example; give another name")
    args.file.write_bytes(EXAMPLE.read_bytes())
    print(f"Wrote {args.file}. Its stocks are made up; try: mpa plan {shlex.quote(str(args.file))}")

    stem = args.file.stem.removesuffix("_stocks")
    files = {kind: args.file.with_name(f"{stem}_{kind}.csv") for kind in EXAMPLE_MAP}
    if taken := [str(file) for kind, file in files.items() if _holds_other_than(file, EXAMPLE_MAP[kind])]:
        return print(f"The made-up map is not written, since it would replace your {' and '.join(taken)}.")
    for kind, file in files.items():
        file.write_bytes(EXAMPLE_MAP[kind].read_bytes())
    stocks, sites, larvae = (shlex.quote(str(file)) for file in files.values())
    command = f"mpa plan {stocks} --sites {sites} --larvae {larvae} --closed plan_west plan_scattered"
    print(f"Wrote a made-up map too, with stocks of its own; try: {command}")


def add_commands(commands: Any) -> None:
    example = commands.add_parser("example", help="write an example table of stocks, and a made-up map")
    example.set_defaults(action=_example)
    example.add_argument("file", nargs="?", type=Path, default=Path(EXAMPLE.name), metavar="FILE")
