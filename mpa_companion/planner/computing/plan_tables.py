"""The plan's tables: a row for each stock, the totals in the table's own units, and the paths."""

import dataclasses
import shlex
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from mpa_core.life_histories import LIFE
from mpa_core.stock_models import StockModels
from mpa_core.trajectories import Trajectory

from ..reading import units
from ..reading.inputs import NUMBERS
from ..reading.stocks import Stocks
from .scenario import Terms
from .totals import Weights
from .what_if import lacks_larvae

EFFORTS = {"removed": "", "displaced": "displaced_"}  # and each one's prefix in plan.csv
UNCHANGED = "no reserve"  # or no new one
NOT_PLANNED = "not planned"
LARVAE_UNKNOWN = "assumed to stay put"
LATER_INPUTS = {"f_msy", "msy", *LIFE} - {"natural_mortality"}  # their columns come after the released ones
LAST_OF_FIRST_FORMAT = "catch_value_inputs_high"  # programs read the columns up to this one by their places


def is_given(stocks: Stocks, name: str) -> bool:
    """Whether K or price has real values, and is not merely the default of 1."""
    names = ("K", "msy") if name == "K" else (name,)
    return any(
        {each, f"{each}_low"} & stocks.sources.keys() and stocks.usable[each].notna().any() for each in names
    )


def has_revenue(stocks: Stocks) -> bool:
    size = stocks.usable["K"].fillna(stocks.usable["msy"])
    return is_given(stocks, "price") and bool((size * stocks.usable["price"] > 0).any())


def revenue_unit(stocks: Stocks) -> tuple[float, str]:
    """What turns catch × price into money, as from tonnes at a price a kilo, and the money's name."""
    currency, priced_by = units.price_parts(stocks.units.get("price", ""))
    amount = stocks.units.get("K", "")
    factor = units.conversion("amount", amount, priced_by) if amount and priced_by else None
    return (factor, currency) if factor else (1.0, "K × price")


def option_words(stocks: Stocks, terms: Any) -> str:
    """Every option, as on the command line. `terms` is a `Terms` or a `Plan`."""
    words = []
    for field in dataclasses.fields(Terms):
        words += [f"--{field.name.replace('_', '-')}", f"{getattr(terms, field.name):.12g}"]
    for name, value in stocks.options.items():
        flag = "--column" if name == "columns" else f"--{name.replace('_', '-')}"
        if isinstance(value, Mapping):
            words += [word for field, given in value.items() for word in (flag, f"{field}={given}")]
        elif isinstance(value, bool):
            words += [flag] if value else []
        elif name not in ("fishing", "movement"):
            words += [
                word
                for each in (value if isinstance(value, list) else [value])
                if each
                for word in (flag, each)
            ]
    sliders = [
        f"{name} × {stocks.options[name]:.12g}" for name in ("fishing", "movement") if name in stocks.options
    ]
    return "; ".join([shlex.join(words), *sliders])


def sources_text(read: Any) -> str:
    """Of `Stocks`, or of a `Chart`."""
    return ", ".join(f"{field} from {source}" for field, source in read.sources.items())


def _as_things_stand(stocks: Stocks, models: StockModels, terms: Terms) -> pd.DataFrame:
    """Each stock today, and where it settles with no new reserve."""
    today, later = models.caught_today(), models.settled(terms.existing)
    columns = {"start": np.where(np.isnan(models.today), "equilibrium, assumed", "today's biomass")}
    for prefix, state in (("today_", today), ("no_reserve_", later)):
        columns |= {
            f"{prefix}catch_over_msy": state.catch / models.msy,
            f"{prefix}biomass_over_k": state.biomass,
        }
        columns |= {f"{prefix}catch": state.catch * models.K, f"{prefix}biomass": state.biomass * models.K}
    given = np.where(np.isnan(models.larval), "not needed", "given")
    columns["larvae"] = np.where(lacks_larvae(models, terms.reserve), LARVAE_UNKNOWN, given)
    return pd.DataFrame(columns, stocks.usable.index)


def _revenues(stocks: Stocks, table: pd.DataFrame) -> pd.DataFrame:
    money = revenue_unit(stocks)[0] if is_given(stocks, "price") else np.nan
    price, columns = stocks.table["price"] * money, {}
    for prefix in ("today_", "no_reserve_", *EFFORTS.values()):
        columns[f"{prefix}revenue"] = table[f"{prefix}catch"] * price
    for prefix in EFFORTS.values():
        columns[f"{prefix}discounted_revenue_gain"] = table[f"{prefix}discounted_gain"] * price
    return pd.DataFrame(columns)


def stock_table(
    stocks: Stocks, models: StockModels, terms: Terms, columns: Mapping[str, pd.DataFrame], aged: pd.DataFrame
) -> pd.DataFrame:
    """plan.csv: the logistic results, their inputs as they were used, the run, and the same with ages."""
    results = [each.add_prefix(EFFORTS[effort]) for effort, each in columns.items()]
    table = stocks.table[["name"]].assign(reserve=terms.reserve, effort="removed", note=stocks.table["note"])
    table = table.join([_as_things_stand(stocks, models, terms), *results]).loc[stocks.table.index]
    table = table.fillna({f"{prefix}outcome": NOT_PLANNED for prefix in EFFORTS.values()})
    inputs = stocks.table[list(NUMBERS)].assign(f=pd.Series(models.f, stocks.usable.index))
    inputs = inputs.fillna(
        {name: pd.Series(getattr(models, name), stocks.usable.index) for name in ("r", "K")}
    )
    assumed = pd.Series(models.mortality, stocks.usable.index)[models.has_larvae]
    inputs["natural_mortality"] = inputs["natural_mortality"].fillna(assumed)
    run = {"row": table.index, "file": stocks.file, "columns_read": sources_text(stocks)}
    run |= {"options": option_words(stocks, terms)}
    earlier = [column for column, name in NUMBERS.items() if name not in LATER_INPUTS]
    parts = [table, _revenues(stocks, table), inputs[earlier], pd.DataFrame(run, table.index)]
    table = pd.concat([*parts, aged.reindex(table.index), inputs.drop(columns=earlier)], axis=1)
    table = table.fillna({f"{prefix}aged_outcome": NOT_PLANNED for prefix in EFFORTS.values()})

    first = ["name", "reserve", "effort", "catch_over_msy", "biomass_over_k"]
    first += ["no_reserve_catch_over_msy", "no_reserve_biomass_over_k", "outcome", "note"]
    for prefix, each in zip(EFFORTS.values(), results, strict=True):
        first += [name for name in each.loc[:, : prefix + LAST_OF_FIRST_FORMAT] if name not in first]
    return table[[*first, *(name for name in table if name not in first)]]


def amounts(stocks: Stocks, table: pd.DataFrame) -> pd.DataFrame:
    """Totals in the table's own units, by quantity. Where it gives no K, there are none.

    A range puts every stock at its own extreme at once, over its inputs and over the rules of movement.
    """
    if not is_given(stocks, "K"):
        return pd.DataFrame()
    money, currency = revenue_unit(stocks)
    unit, msy = stocks.units.get("K", "units of K"), table["r"] * table["K"] / 4
    quantities: dict[str, tuple[str, str, float, str, pd.Series]] = {
        "catch": (f"{unit} a year", "catch", 1, "catch_over_msy", msy),
        "biomass": (unit, "biomass", 1, "biomass_over_k", table["K"]),
    }
    if has_revenue(stocks):
        quantities["revenue"] = (
            f"{currency} a year",
            "catch_value",
            money,
            "catch_over_msy",
            msy * table["price"] * money,
        )
    totals = {}
    for name, (label, drawn, scale, relative, whole) in quantities.items():
        total = {
            "unit": label,
            "today": table[f"today_{name}"].sum(),
            UNCHANGED: table[f"no_reserve_{name}"].sum(),
        }
        for effort, prefix in EFFORTS.items():
            total[effort] = table[prefix + name].sum()
            for end, extreme in (("low", np.minimum), ("high", np.maximum)):
                by_inputs = table[f"{prefix}{drawn}_inputs_{end}"] * scale
                total[f"{effort}_{end}"] = extreme(
                    by_inputs, table[f"{prefix}{relative}_movement_{end}"] * whole
                ).sum()
            if name != "biomass":
                gain = "discounted_gain" if name == "catch" else "discounted_revenue_gain"
                total[f"{effort}_discounted_gain"] = table[prefix + gain].sum()
        totals[name] = total
    return pd.DataFrame.from_dict(totals, orient="index")


def yearly(
    stocks: Stocks,
    weights: Weights,
    terms: Terms,
    paths: Mapping[str, Trajectory],
    aged: Mapping[str, Trajectory],
) -> dict[str, pd.DataFrame]:
    """The paths at the listed years: of the "totals", and of the "stocks" one after another."""
    rows, years = stocks.usable, terms.listed_years
    listed = np.isin(terms.times, years)
    summed: dict[str, Any] = {"year": years}
    each: dict[str, Any] = {
        "name": rows["name"].to_numpy().repeat(years.size),
        "row": rows.index.repeat(years.size),
    }
    each["year"] = np.tile(years, len(rows))
    for name, prefix in ({UNCHANGED: "no_reserve_"} | EFFORTS).items():
        catch, biomass = paths[name].catch[listed], paths[name].biomass[listed]
        each |= {f"{prefix}catch_over_msy": catch.T.ravel(), f"{prefix}biomass_over_k": biomass.T.ravel()}
        summed |= {
            f"{prefix}catch_over_msy": weights.catch(catch),
            f"{prefix}biomass_over_k": weights.biomass(biomass),
        }
        if is_given(stocks, "K"):
            summed |= {f"{prefix}catch": catch @ weights.msy, f"{prefix}biomass": biomass @ weights.K}
            if has_revenue(stocks):
                summed[f"{prefix}revenue"] = catch @ weights.revenue * revenue_unit(stocks)[0]
    for name, prefix in {
        UNCHANGED: "aged_no_reserve_",
        "removed": "aged_",
        "displaced": "displaced_aged_",
    }.items():
        catch, spawning = aged[name].catch[listed], aged[name].biomass[listed]
        columns = f"{prefix}catch_over_msy", f"{prefix}spawning_over_unfished"
        each |= zip(columns, (catch.T.ravel(), spawning.T.ravel()), strict=True)
        summed |= zip(columns, (weights.catch(catch), weights.biomass(spawning)), strict=True)
    return {"totals": pd.DataFrame(summed), "stocks": pd.DataFrame(each)}
