"""`mpa plan`."""

import argparse
import shlex
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from mpa_core._model import SHARE, Range

from ..files.errors import InputError
from . import map_plan
from .folder import note_leftovers, refuse_overwriting
from .options import assignments, quantity, seed

# The options that go to read_stocks as they are.
READING = (
    *("decimal", "sheet", "encoding"),
    *("skip_invalid", "latest", "complete_rows", "life_history"),
)


def _report(plan: Any, out: Path) -> None:
    from ..planner.computing import plan_tables
    from ..planner.writing import wording
    from ..planner.writing.answer import Answer

    print(f"Read {plan_tables.sources_text(plan.source)}.")
    for warning in plan.warnings:
        print(f"warning: {' '.join(warning.split())}", file=sys.stderr)
    print(
        f"Planned {len(wording.planned(plan)):,} of {len(plan.stocks):,} rows, "
        f"with {100 * plan.reserve:g}% closed."
    )
    print(wording.starts(plan), *filter(None, [wording.mortalities(plan)]), sep="\n")
    if lacking := len(wording.lacking_larvae(plan)):
        print(
            f"{lacking:,} sedentary stock(s) have no larval_km; the page says how far that could move them."
        )
    if noted := (plan.stocks["note"] != "").sum():
        print(f"{noted:,} row(s) have a note in plan.csv, such as a missing value.")
    answer = Answer(plan)
    print("", answer.scope, *answer.sentences, " ".join([*answer.how_sure, answer.basis]).strip(), sep="\n")
    print(f"These are strategic models, not a stock assessment. See {out / 'plan.html'}")


def _overridden(args: argparse.Namespace) -> Iterator[str]:
    """Warnings about an input that the options give twice."""
    spacing = [] if args.spacing is None else [f"spacing_km={args.spacing}"]
    for option, texts in (("--column", args.column), ("--fill", args.fill + spacing)):
        used = assignments(option, texts)
        for name, value in (text.split("=", 1) for text in texts):
            if value != used[name]:
                yield f"{option} {name}={value} changed nothing, since {used[name]} is given too; drop one"


def _command(args: argparse.Namespace, more: Sequence[tuple[str, str]]) -> str:
    """The command as it was given, with `more` options, quoted for a shell."""
    stocks = str(args.stocks)
    words = ["mpa", "plan", f"./{stocks}" if stocks.startswith("-") else stocks]
    for name, value in vars(args).items():
        flag = f"--{name.replace('_', '-')}"
        if name == "stocks" or value == args.parser.get_default(name):
            continue
        if value is True:
            words.append(flag)
            continue
        for each in map(str, value if isinstance(value, list) else [value]):
            words += [f"{flag}={each}"] if each.startswith("-") else [flag, each]
    return shlex.join([*words, *(" ".join(word.split()) for option in more for word in option)])


def _terms(args: argparse.Namespace) -> dict[str, Any]:
    from ..planner.computing import planning  # slow to import

    allowed = {"reserve": planning.RESERVE, "existing": planning.EXISTING, "min_biomass": SHARE}
    allowed |= {"reserve": SHARE} if args.sites else {}
    allowed |= {"years": planning.YEARS, "discount": planning.DISCOUNT}
    terms = {
        name: quantity(f"--{name.replace('_', '-')}", getattr(args, name), allowed[name]) for name in allowed
    }
    return terms | {"seed": seed(args.seed)}


def _read(args: argparse.Namespace, columns: Mapping[str, str], ignored: Sequence[str]) -> Any:
    """The stocks, of which at least one can be planned."""
    from ..planner import read_stocks  # slow to import
    from ..planner.reading.missing import MissingInputs  # slow to import

    typed = assignments("--fill", args.fill) | ({} if args.spacing is None else {"spacing_km": args.spacing})
    options = {name: getattr(args, name) for name in READING}
    options["fill"] = {name: quantity(f"--fill {name}", text, Range()) for name, text in typed.items()}
    try:
        stocks = read_stocks(
            args.stocks, columns=columns, ignore=ignored, on_a_map=bool(args.sites), **options
        )
        stocks.require_usable()
    except MissingInputs as error:
        blanks = f"Put your own values for {' and '.join(error.blanks)}, and run" if error.blanks else "Try"
        raise InputError(f"{args.stocks}: {error}. {blanks}: {_command(args, error.cure)}") from None
    except InputError as error:
        raise InputError(f"{args.stocks}: {error}") from None
    return replace(stocks, warnings=(*stocks.warnings, *_overridden(args)))


def _plan(args: argparse.Namespace) -> None:
    from ..planner import make_plan, write_plan  # slow to import
    from ..planner.writing.plan_files import FILES  # slow to import

    terms = _terms(args)
    if map_plan.is_asked_for(args):
        return map_plan.plan_a_map(args, terms, partial(_read, args), _command(args, []))
    refuse_overwriting(args.out, FILES, [args.stocks, args.life_history])
    stocks = _read(args, assignments("--column", args.column), args.ignore)
    try:
        plan = make_plan(stocks, progress=True, **terms)
    except InputError as error:
        raise InputError(f"{args.stocks}: {error}") from None
    write_plan(plan, args.out)
    _report(plan, args.out)
    note_leftovers(args.out, FILES)


def add_commands(commands: Any) -> None:
    plan = commands.add_parser("plan", help="what a reserve would do to your own stocks")
    plan.set_defaults(action=_plan, parser=plan)
    plan.add_argument("stocks", type=Path, metavar="STOCKS", help="a CSV or xlsx file, one stock a row")
    plan.add_argument(
        "--out", type=Path, default=Path("build", "plan"), metavar="DIR", help="default: build/plan"
    )

    terms = plan.add_argument_group("the proposal").add_argument
    terms("--reserve", default="0.3", metavar="SHARE", help="the whole share closed (default: 0.3)")
    terms("--existing", default="0", metavar="SHARE", help="the share that is closed already (default: 0)")
    terms("--spacing", metavar="KM", help="distance from one reserve's centre to the next")
    terms("--years", default="20", metavar="N", help="how far ahead the paths run (default: 20)")
    terms("--discount", default="0.05", metavar="RATE", help="per year (default: 0.05)")
    terms("--min-biomass", default="0.2", metavar="SHARE", help="of K, for every stock (default: 0.2)")
    terms("--seed", default="0", help="for the draws between low and high values (default: 0)")

    reading = plan.add_argument_group("reading the file").add_argument
    reading("--column", action="append", default=[], metavar="INPUT=HEADER", help="use your own header")
    reading("--ignore", action="append", default=[], metavar="HEADER", help="do not read this column")
    reading("--fill", action="append", default=[], metavar="INPUT=VALUE", help="where the file has none")
    reading("--latest", metavar="HEADER", help="of the rows with one name, plan the last by this column")
    reading("--complete-rows", action="store_true", help="with --latest, plan the last complete row")
    reading("--life-history", type=Path, metavar="FILE", help="a second table, joined to the stocks by name")
    reading("--skip-invalid", action="store_true", help="list invalid rows, and plan the rest")
    reading("--decimal", choices=[".", ","], metavar="MARK", help="'.' or ','; detected by default")
    reading("--sheet", help="the worksheet; detected by default")
    reading("--encoding", help="for text that is not UTF-8, UTF-16 or cp1252")
    map_plan.add_options(plan)
