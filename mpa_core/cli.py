"""The `mpa` command."""

import argparse
import re
import shutil
import signal
import sys
import textwrap
from collections import Counter
from pathlib import Path
from typing import NoReturn

from ._files.errors import InputError, RunFailed
from ._files.text import number
from ._model import SHARE, Range
from .companion import catalog
from .companion.build import request
from .numerics import SolverError


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: object) -> None:
        super().__init__(**options)  # type: ignore[arg-type]
        self._negative_number_matcher = re.compile(r"-[\d.]")  # so -1/2 and -1e-3 are values, not flags

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def _list_parameters(keys: list[str]) -> None:
    for entry in map(request.notebook, keys):
        print(f"{entry.key}: {entry.title}")
        for p in entry.parameters.values():
            line = f"  {p.name:<14} {catalog.shown(p.default):<18} {p.meaning}; in {p.range}"
            for text in [line] if p.own else [line, f"{'':36}changes {', '.join(p.changes)}"]:
                print(textwrap.fill(text, 110, subsequent_indent=" " * 36))
        print()


def _announce(action: str, chosen: dict[str, dict[str, catalog.Value]]) -> None:
    for key, values in chosen.items():
        changed = ", ".join(f"{name} = {catalog.shown(value)}" for name, value in values.items())
        print(f"{action} {key}" + (f" with {changed}" if changed else ""), file=sys.stderr)
        for doubt in request.notebook(key).doubts(values):
            print(f"warning: {key}: {doubt}", file=sys.stderr)


def _count(claims: list[dict[str, str]], path: Path) -> None:
    counts = Counter(claim["verdict"] for claim in claims)
    print("".join(f"{count} {verdict}; " for verdict, count in counts.most_common()) + f"see {path}")


def _reproduce(args: argparse.Namespace) -> None:
    if args.list:
        return _list_parameters(args.papers or list(catalog.paths()))
    chosen = request.resolve(args.papers, args.file, args.parameter)
    entries = {name: request.notebook(name) for name in chosen}
    if copies := [name for name, entry in entries.items() if name != entry.key]:
        default = Path("build", "copies", Path(copies[0]).stem)
    else:
        is_custom = any(entries[name].changed(values) for name, values in chosen.items())
        default = Path("build", "custom") if is_custom else Path("build")
    out, keys = args.out or default, {entry.key for entry in entries.values()}
    for name in copies:
        if Path(name).resolve() == (out / entries[name].key / "notebook.ipynb").resolve():
            raise InputError(f"the run would overwrite {name}; choose another --out")
    _announce("running", chosen)
    from .companion.build.runner import reproduce  # slow to import, so only once the request is sound

    _count([claim for claim in reproduce(chosen, out) if claim["paper"] in keys], out / "index.html")


def _check(args: argparse.Namespace) -> None:
    from .companion.build.check import check
    from .companion.verdicts import Grid, library

    refine = _quantity("--refine", args.refine, Range(1))
    grid = Grid(refine, None if args.seed is None else _seed(args.seed))
    with_claims = [key for key in catalog.paths() if library.claims(key)]
    for key in args.papers:
        if key.lower().endswith(".ipynb"):
            raise InputError(f"the claims in a copy need its cells to run; use mpa reproduce {key}")
        if catalog.entry(key).key not in with_claims:
            raise InputError(f"{key} makes no claims; these do: {', '.join(with_claims)}")
    chosen = request.resolve(args.papers, args.file, args.parameter, among=with_claims)
    _announce("checking", chosen)
    _count(check(chosen, grid, args.out), args.out / "claims.csv")


def _notebooks(args: argparse.Namespace) -> None:
    targets = {path: args.folder / path.name for path in catalog.paths().values()}
    for path, target in targets.items():
        if target.exists() and target.read_bytes() != path.read_bytes():
            raise InputError(f"{target} exists and differs from the original; choose another folder")
    args.folder.mkdir(parents=True, exist_ok=True)
    for path, target in targets.items():
        if not target.exists():
            shutil.copyfile(path, target)
    print(f"{len(targets)} notebooks are in {args.folder}")


def _assignments(option: str, texts: list[str]) -> dict[str, str]:
    for text in texts:
        if "=" not in text:
            raise InputError(f"{option} takes INPUT=VALUE, not {text!r}")
    return dict(text.split("=", 1) for text in texts)


def _quantity(option: str, text: str, allowed: Range) -> float:
    try:
        return float(allowed.check(option, number(text)))
    except InputError as error:
        raise InputError(f"{option}: {error}") from None
    except ValueError as error:
        raise InputError(f"{error}{'; write a share as 0.3 or 30%' * (allowed.high <= 1)}") from None


def _seed(text: str) -> int:
    return int(_quantity("--seed", text, Range(0, 2**32)))


def _plan(args: argparse.Namespace) -> None:
    from .planner import compute, make_plan, output, read_stocks, write_plan  # slow to import

    reserve = _quantity("--reserve", args.reserve, compute.RESERVE)
    floor = _quantity("--min-biomass", args.min_biomass, SHARE)
    seed = _seed(args.seed)
    typed = _assignments("--fill", args.fill + [f"spacing_km={args.spacing}"] * (args.spacing is not None))
    fill = {name: _quantity(f"--fill {name}", text, Range()) for name, text in typed.items()}
    if args.stocks.resolve() in [(args.out / name).resolve() for name in output.FILES]:
        raise InputError(f"the plan would overwrite {args.stocks}; choose another --out")
    options = {name: getattr(args, name) for name in ("decimal", "sheet", "encoding")}
    try:
        stocks = read_stocks(args.stocks, columns=_assignments("--column", args.column), fill=fill, **options)
        plan = make_plan(stocks, reserve, min_biomass=floor, seed=seed, progress=True)
    except InputError as error:
        raise InputError(f"{args.stocks}: {error}") from None
    write_plan(plan, args.out)
    print(f"Planned {len(stocks.usable):,} of {len(stocks.table):,} rows, with {100 * reserve:g}% closed.")
    for effort, total in plan.overall.iterrows():
        changes = [
            f"{total[f'no_reserve_{name}']:.2f} -> {total[name]:.2f}"
            for name in ("catch_over_msy", "biomass_over_k")
        ]
        print(f"Effort {effort}: total catch / MSY {changes[0]}, total biomass / K {changes[1]}")
    if noted := (plan.stocks["note"] != "").sum():
        print(f"{noted:,} row(s) have a note in plan.csv, such as a missing value.")
    print(f"These are strategic models, not a stock assessment. See {args.out / 'plan.html'}")


def _add_request(command: argparse.ArgumentParser, copies: str = "") -> None:
    """The arguments that choose notebooks and their parameters."""
    command.add_argument(
        "papers", nargs="*", metavar="PAPER", help=f"any of {', '.join(catalog.paths())}{copies}"
    )
    command.add_argument(
        "-p",
        "--parameter",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help="set a parameter",
    )
    command.add_argument(
        "-f", "--file", type=Path, action="append", default=[], help="read parameters from YAML"
    )


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="mpa", description="Rebuild four papers on marine reserves, or plan a reserve.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    run = commands.add_parser("reproduce", help="run the notebooks and write the report")
    run.set_defaults(action=_reproduce)
    _add_request(run, copies=", or the path of your own copy")
    run.add_argument(
        "--out", type=Path, metavar="DIR", help="default: build, or build/custom with parameters"
    )
    run.add_argument("--list", action="store_true", help="show each parameter's default, meaning and range")

    check = commands.add_parser("check", help="judge the claims, with no notebook, and write claims.csv")
    check.set_defaults(action=_check)
    _add_request(check)
    check.add_argument("--refine", default="1", metavar="X", help="multiply every grid's points (default: 1)")
    check.add_argument("--seed", metavar="N", help="shift every grid's inner points at random")
    check.add_argument(
        "--out", type=Path, default=Path("build", "check"), metavar="DIR", help="default: build/check"
    )

    copy = commands.add_parser("notebooks", help="copy the notebooks out, for editing")
    copy.set_defaults(action=_notebooks)
    copy.add_argument("folder", type=Path, metavar="DIR")

    plan = commands.add_parser("plan", help="what a reserve would do to your own stocks")
    plan.set_defaults(action=_plan)
    plan.add_argument("stocks", type=Path, metavar="STOCKS", help="a CSV or xlsx file, one stock a row")
    plan.add_argument("--reserve", default="0.3", metavar="SHARE", help="the share closed (default: 0.3)")
    plan.add_argument(
        "--out", type=Path, default=Path("build", "plan"), metavar="DIR", help="default: build/plan"
    )
    plan.add_argument("--spacing", metavar="KM", help="distance from one reserve's centre to the next")
    plan.add_argument(
        "--column", action="append", default=[], metavar="INPUT=HEADER", help="use your own header"
    )
    plan.add_argument(
        "--fill", action="append", default=[], metavar="INPUT=VALUE", help="where the file has none"
    )
    plan.add_argument(
        "--min-biomass", default="0.2", metavar="SHARE", help="of K, for every stock (default: 0.2)"
    )
    plan.add_argument("--seed", default="0", help="for the draws between low and high values (default: 0)")
    plan.add_argument("--decimal", choices=[".", ","], metavar="MARK", help="'.' or ','; detected by default")
    plan.add_argument("--sheet", help="the worksheet; detected by default")
    plan.add_argument("--encoding", help="for text that is not UTF-8, UTF-16 or cp1252")
    return parser


def main(argv: list[str] | None = None) -> int:
    """Exit with 0 on success, 1 if a run fails, 2 for bad input and 130 if interrupted."""
    earlier = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        args = _parser().parse_args(argv)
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
