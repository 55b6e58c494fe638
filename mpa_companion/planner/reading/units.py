"""Units in headers and cells. One that is not understood is named, and never guessed."""

import re

_PER_YEAR = {
    "y": 1,
    "yr": 1,
    "year": 1,
    "a": 1,
    "annum": 1,
    "month": 12,
    "mo": 12,
    "week": 52.18,
    "day": 365.25,
    "d": 365.25,
}
_IN_KM = {"km": 1, "kilometre": 1, "kilometer": 1, "m": 1e-3, "metre": 1e-3, "meter": 1e-3}
_IN_KM |= {"mi": 1.609344, "mile": 1.609344, "nmi": 1.852, "nm": 1.852, "nauticalmile": 1.852}
_IN_CM: dict[str, float] = {"mm": 0.1, "cm": 1, "m": 100, "in": 2.54, "inch": 2.54, "inches": 2.54}
_IN_KM2 = {"km2": 1, "sqkm": 1, "ha": 0.01, "hectare": 0.01, "m2": 1e-6, "sqm": 1e-6, "acre": 0.0040468564224}
_IN_KG = {"g": 1e-3, "kg": 1, "kilo": 1, "lb": 0.45359237, "pound": 0.45359237, "kt": 1e6}
_IN_KG |= dict.fromkeys(("t", "mt", "tonne", "ton", "metricton", "metrictonne"), 1e3)
_MULTIPLES = {"": 1, "1000": 1e3, "000": 1e3, "thousand": 1e3, "10^3": 1e3, "million": 1e6, "10^6": 1e6}
_COUNTS = ("n", "number", "individual", "fish")
_CURRENCY = (
    r"[$€£¥]|(us|a|c|nz)\$|euro|dollar|"
    r"eur|usd|gbp|aud|cad|nzd|nok|sek|dkk|isk|jpy|cny|inr|zar|chf|brl|mxn|clp|pen"
)
_SYMBOLS = {"€": "eur", "£": "gbp", "$": "usd"}
KINDS = ("rate", "ratio", "length", "age", "size", "amount", "catch", "price")
KEPT_AS_GIVEN = ("amount", "catch", "price")  # kinds that stay in the table's own units
_NO_UNIT = ("", "-", "ratio", "none", "unitless", "dimensionless")


def _bare(unit: str) -> str:
    """Lower case, no spaces, and one way of writing "per"."""
    text = re.sub(r"\bper\b", "/", unit.casefold().replace("⁻¹", "-1").replace("−", "-").replace("_", " "))
    text = re.sub(r"[\s'’.,]", "", text)
    return re.sub(r"^1/", "/", re.sub(r"^([a-z]+)\^?-1$", r"/\1", text))


def _look_up(table: dict[str, float], word: str) -> float | None:
    return table.get(word, table.get(word.removesuffix("s")))


def kilograms(unit: str) -> float | None:
    """The mass of one unit such as "t" or "1000 t", if it is a mass."""
    for multiple, times in _MULTIPLES.items():
        if (text := _bare(unit)).startswith(multiple) and (
            mass := _look_up(_IN_KG, text.removeprefix(multiple))
        ):
            return times * mass
    return None


def price_parts(unit: str) -> tuple[str, str]:
    """The currency and the amount that it buys, as in "EUR/kg". Either may be empty."""
    currency, *amount = re.split(r"/|\bper\b", unit.replace("_", " "), maxsplit=1)
    return currency.strip(), "".join(amount).strip()


def yearly_amount(unit: str) -> str:
    """The amount in a catch's unit: "t" for "t/yr"."""
    return re.sub(r"(?i)[\s_]*((/|per)[\s_]*(y|yr|year|a)|[\s_.](y|yr|year|a)\^?(-1|⁻¹))$", "", unit)


def is_per_time(unit: str) -> bool:
    return _bare(unit).startswith("/") and factor("rate", unit) is not None


def is_of_another_kind(kind: str, unit: str) -> bool:
    """Whether we know this unit, or what stands above its stroke, but only for other kinds of quantity."""
    parts = [part for part in (unit, unit.partition("/")[0]) if _bare(part)]
    if any(factor(kind, part) for part in parts):
        return False
    return any(factor(other, part) for other in KINDS for part in parts)


def factor(kind: str, unit: str) -> float | None:
    """What turns a value in this unit into the planner's, or None if the unit is not of this kind.

    Those are years, km, and cm for the size of a fish. The kinds `KEPT_AS_GIVEN` have a factor of 1.
    """
    text = _bare(unit)
    if text in _NO_UNIT:
        return 1.0
    if kind in ("rate", "ratio") and (percent := re.match(r"%|percent|pct", text)):
        rest = factor(kind, text[percent.end() :])
        return rest and rest / 100
    if kind == "rate":
        return 1.0 if text == "annual" else _look_up(_PER_YEAR, text[1:]) if text.startswith("/") else None
    if kind == "length":
        return _look_up(_IN_KM, re.sub(r"/(y|yr|year)$", "", text))
    if kind == "area":
        return _look_up(_IN_KM2, text.replace("²", "2").replace("^", ""))
    if kind == "age":
        in_a_year = _look_up(_PER_YEAR, text)
        return in_a_year and 1 / in_a_year
    if kind == "size":
        return _IN_CM.get(re.sub(r"^[tfs]l|[tfs]l$", "", text))  # total, fork or standard length
    if kind == "catch":
        return factor("amount", yearly_amount(unit)) if yearly_amount(unit) else None
    if kind == "amount":
        return 1.0 if kilograms(unit) or text.removesuffix("s") in _COUNTS else None
    if kind == "price":
        currency, amount = price_parts(unit)
        known_currency = re.fullmatch(f"({_CURRENCY})s?", _bare(currency))
        return 1.0 if (known_currency and not amount) or (amount and factor("amount", amount)) else None
    return None


def conversion(kind: str, given: str, wanted: str) -> float | None:
    """From an amount or a price in one unit to another; None if they cannot be compared."""
    if kind == "catch":
        given, wanted = yearly_amount(given), yearly_amount(wanted)
    if _bare(given) == _bare(wanted):
        return 1.0
    if kind == "price":
        (currency, amount), (wanted_currency, wanted_amount) = price_parts(given), price_parts(wanted)
        if _SYMBOLS.get(currency, _bare(currency)) != _SYMBOLS.get(wanted_currency, _bare(wanted_currency)):
            return None
        return conversion("amount", wanted_amount, amount) if amount else 1.0
    masses = kilograms(given), kilograms(wanted)
    return masses[0] / masses[1] if masses[0] and masses[1] else None


def split_cell(text: str) -> tuple[str, str]:
    """The number and the unit of a cell such as "10 km", "0.3/yr", "25%" or "€8"."""
    if found := re.fullmatch(
        r"([$€£¥]?)\s*([-+−]?[\d.,' ’]*\d\.?(?:[eE][-+]?\d+)?)\s*((?:1?/\s*)?[^\d\s.,/].*)?", text
    ):
        currency, number, unit = found.groups("")
        return number, currency + unit
    return text, ""
