"""The `mpa` command."""

import argparse
import io
import re
import signal
import sys
from typing import NoReturn

from mpa_core.numerics import SolverError

from ..files.errors import InputError, RunFailed
from . import example, lab, notebooks, plan


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: object) -> None:
        super().__init__(**options)  # type: ignore[arg-type]
        # So that -1/2 and -1e-3 are values, and not flags. The name is argparse's own, and a test pins it.
        self._negative_number_matcher = re.compile(r"-[\d.]")

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="mpa", description="Rebuild four papers on marine reserves, or plan a reserve.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    notebooks.add_commands(commands)
    lab.add_commands(commands)
    plan.add_commands(commands)
    example.add_commands(commands)
    return parser


def main(argv: list[str] | None = None) -> int:
    """Exit with 0 on success, 1 if a run fails, 2 for bad input and 130 if interrupted."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # a header or a path may not fit the terminal's code page
        sys.stdout.reconfigure(errors="backslashreplace")
    earlier = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        args, unknown = _parser().parse_known_args(argv)
        if "passed_on" in args:
            args.passed_on = unknown
        elif unknown:
            raise InputError(f"unrecognized arguments: {' '.join(unknown)} (see mpa --help)")
        args.action(args)
        return 0
    except InputError as error:
        message, status = str(error), 2
    except OSError as error:
        message, status = f"{error.filename}: {error.strerror}" if error.filename else str(error), 2
    except (RunFailed, SolverError) as error:
        message, status = str(error), getattr(error, "status", 1)
    except KeyboardInterrupt:
        message, status = "interrupted", 130
    finally:
        signal.signal(signal.SIGTERM, earlier)
    print(f"mpa: {message}", file=sys.stderr)
    return status
