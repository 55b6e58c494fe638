"""What the user should know before relying on a plan for a map."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from mpa_core.life_histories import PROXY

from ...reading.maps.chart import Chart
from ...reading.maps.ids import quoted
from ...reading.maps.sites import LOCKED_OUT
from ..measures import SLIGHT
from ..modelled import tables_f_msy
from ..planning import AT_ODDS
from .terms import MapTerms

FRAGILE = 0.5  # of the Fmsy on one site; a network whose own is lower barely holds its stock


def _starts(stocks: pd.DataFrame) -> Iterator[str]:
    given, start = stocks["spawning_given"], stocks["spawning_at_first"]
    if (is_gone := given.isna() & (start < SLIGHT / 100)).any():
        yield (
            f"in the model, today's fishing wipes out {quoted(stocks['name'][is_gone])}, so the paths start "
            "and stay at zero, and any recovery needs survivors; give a b_over_k or a b_over_bmsy"
        )
    if (missed := stocks[(given - start).abs() > SLIGHT]).size:
        first = missed.iloc[0]
        yield (
            f"no past fishing could have left today's biomass of {quoted(missed['name'])}, so the paths "
            f"start as near as they can: at {first['spawning_at_first']:.1%} of unfished, and not "
            f"{first['spawning_given']:.1%}, for {quoted([first['name']])}"
        )


def doubts(chart: Chart, stocks: pd.DataFrame, terms: MapTerms) -> Iterator[str]:
    sites, table = chart.sites, chart.stocks.table
    for line, row in table[~table["usable"] & ~table["note"].str.startswith("superseded")].head().iterrows():
        yield f"row {line} of the stocks ({row['name'][:40]!r}) is not planned: {row['note']}"
    if (held := (stocks["movement_km"] > 0) & ~stocks["moves"]).any():
        yield (
            f"the sites have no coordinates, so the adults of {quoted(stocks['name'][held])} stay put in "
            "spite of their movement_km; add x_km and y_km, or lon and lat"
        )
    if (endless := ~stocks["has_a_peak"]).any():
        yield (
            f"the catch of {quoted(stocks['name'][endless])} never stops rising with the fishing, so MSY "
            f"is its limit, and Fmsy is the rate that leaves {PROXY:.0%} of the spawning per recruit"
        )
    if (
        is_fragile := stocks["has_a_peak"] & (stocks["network_f_msy"] < FRAGILE * stocks["aged_f_msy"])
    ).any():
        yield (
            f"on this map, {quoted(stocks['name'][is_fragile])} can stand less than half of the fishing "
            "that it could on one site, as happens in a strong current; its MSY is then small, so a catch "
            "can be several times MSY, and hangs on a few sites"
        )
    yield from _starts(stocks)
    if (sites.today == 1).all():
        yield "every site is closed today, so there are no boats to move, and no catch with effort displaced"
    factor = np.exp(abs(np.log(stocks["network_f_msy"] / tables_f_msy(stocks)))).where(stocks["f"].notna())
    if (factor > AT_ODDS).any():
        yield (
            f"for {quoted(stocks['name'][factor > AT_ODDS])}, the network's Fmsy and the table's differ by a "
            f"factor of up to {factor.max():.1f}; f is used as it stands, so to keep its ratio to Fmsy, give "
            "f_over_fmsy instead"
        )
    if (
        not terms.free_today
        and (clashes := np.flatnonzero((sites.status == LOCKED_OUT) & (sites.today > 0))).size
    ):
        yield (
            f"{clashes.size:,} site(s) are locked out but have a reserve today, which stays "
            f"({quoted(sites.ids.ids[place] for place in clashes.tolist())}); to reopen it, use --free-today"
        )
    if terms.free_today and not sites.today.any():
        yield "--free-today changed nothing, since no site is closed today"
