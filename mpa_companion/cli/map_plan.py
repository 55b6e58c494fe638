"""`mpa plan` with --sites and --larvae."""

import argparse
import dataclasses
import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from mpa_core._model import NON_NEGATIVE

from ..files.errors import InputError
from .folder import note_leftovers, refuse_overwriting
from .options import assignments, quantity

OWN_OPTIONS = (
    *("larvae", "closed", "habitat", "transpose", "sites_sheet", "larvae_sheet"),
    *("target", "free_today", "budget", "displaced"),
)
NOT_ON_A_MAP = {
    "existing": "give today's reserves in a column closed of the sites",
    "spacing": "the sites have their own places",
}
# Reads the stocks with these choices of --column and --ignore.
StockReader = Callable[[Mapping[str, str], Sequence[str]], Any]


def _is_given(args: argparse.Namespace, name: str) -> bool:
    return bool(getattr(args, name) != args.parser.get_default(name))


def is_asked_for(args: argparse.Namespace) -> bool:
    """Refuses a mixture of the options for a map and for a coast."""
    if args.sites is None:
        for name in (name for name in OWN_OPTIONS if _is_given(args, name)):
            raise InputError(f"--{name.replace('_', '-')} is for a plan on a map, which needs --sites FILE")
        return False
    if not args.larvae:
        raise InputError("--sites needs --larvae FILE, the matrix that says where each site's larvae go")
    for name in (name for name in NOT_ON_A_MAP if _is_given(args, name)):
        raise InputError(f"--{name} is not for a map; {NOT_ON_A_MAP[name]}")
    return True


def _report(plan: Any, out: Path) -> None:
    from ..planner.computing.plan_tables import sources_text  # slow to import
    from ..planner.writing.maps.answer import MapAnswer  # slow to import

    print(f"Read {sources_text(plan.chart.stocks)}.\nRead {sources_text(plan.chart)}.")
    for warning in plan.warnings:
        print(f"warning: {' '.join(warning.split())}", file=sys.stderr)
    answer = MapAnswer(plan)
    lines = answer.scope, *answer.sentences, answer.to_close, answer.rivals, answer.firmness, answer.direction
    print("", *filter(None, lines), sep="\n")
    print(f"This is a strategic model, not a stock assessment. See {out / 'plan.html'}")


def plan_a_map(args: argparse.Namespace, terms: Mapping[str, Any], read: StockReader, command: str) -> None:
    """`terms` are the checked options that a coast has too."""
    from ..planner.computing.maps.planning import make_map_plan  # slow to import
    from ..planner.computing.maps.terms import MapTerms  # slow to import
    from ..planner.reading.maps import chart as reader  # slow to import
    from ..planner.reading.maps.files import Reading  # slow to import
    from ..planner.reading.maps.sites import SiteFile  # slow to import
    from ..planner.writing.maps import files  # slow to import

    budget = None if args.budget is None else quantity("--budget", args.budget, NON_NEGATIVE)
    given = {**vars(args), **terms, "budget": budget}
    asked = MapTerms(**{field.name: given[field.name] for field in dataclasses.fields(MapTerms)})
    reading = Reading(args.decimal, args.encoding)
    renamed, of_stocks = reader.site_options(assignments("--column", args.column))
    site_file = SiteFile.open(args.sites, renamed, args.sites_sheet, reading)
    ignored = reader.in_the_sites(site_file, args.ignore)
    stocks = read(of_stocks, [header for header in args.ignore if header not in ignored])
    chart = reader.read_chart(
        stocks,
        site_file,
        args.larvae,
        reading,
        proposed=args.closed,
        renamed=renamed,
        ignored=ignored,
        amounts=args.habitat,
        sheet=args.larvae_sheet,
        transposed=args.transpose,
    )
    refuse_overwriting(args.out, files.FILES, [args.stocks, args.life_history, *chart.files])
    files.require_room(chart, args.out)
    plan = make_map_plan(chart, asked)
    files.write_map_plan(plan, args.out, command)
    _report(plan, args.out)
    note_leftovers(args.out, files.names_for(chart))


def add_options(plan: argparse.ArgumentParser) -> None:
    add = plan.add_argument_group(
        "on a map", "Here --reserve is the most to close, and --min-biomass a floor."
    ).add_argument
    add("--sites", type=Path, metavar="FILE", help="a table of sites, Marxan's pu.dat, or GeoJSON")
    add(
        "--larvae",
        action="append",
        default=[],
        metavar="[NAME=]FILE",
        help="a larval matrix, with sources in its rows; NAME gives it to one stock",
    )
    add("--closed", action="extend", nargs="+", default=[], metavar="HEADER", help="columns of proposals")
    add("--transpose", action="store_true", help="the matrix has its sources in its columns")
    add("--target", action="store_true", help="close at least the share --reserve")
    add("--free-today", action="store_true", help="let the best design reopen today's reserves")
    add("--budget", metavar="COST", help="the most that the best design may cost")
    add("--displaced", action="store_true", help="choose for boats that move, and not ones that stop")
    add("--habitat", type=Path, metavar="FILE", help="Marxan's puvspr.dat; by default, that beside pu.dat")
    add("--sites-sheet", metavar="SHEET", help="the worksheet of the sites; detected by default")
    add("--larvae-sheet", metavar="SHEET", help="the worksheet of the matrix; detected by default")
