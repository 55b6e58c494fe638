"""What the planner can read: each input's range, spellings and kind of unit."""

from dataclasses import dataclass

from mpa_core._model import Range


@dataclass(frozen=True)
class Input:
    """`allowed` values can be planned, and `usual` ones raise no doubt.

    `spellings` are headers that are read as this input, beside its own name, whatever their case and
    punctuation. `hint` is a pattern for other headers that may mean it, which are pointed out but not read.
    """

    meaning: str
    kind: str  # of unit; see units.py
    allowed: Range
    usual: Range
    spellings: tuple[str, ...] = ()
    hint: str = ""


ANY_SIZE = Range(0)
INPUTS = {
    "r": Input(
        "growth rate",
        "rate",
        Range(1e-4, 100),
        Range(0.01, 3),
        hint="^r(est|max|mean|med|hat)|growth|intrinsic",
    ),
    "f": Input(
        "fishing mortality", "rate", Range(0, 100), Range(0, 3), hint="^f(bar|last|cur|end|est)|fishingmort"
    ),
    "f_over_fmsy": Input(
        "fishing relative to MSY's",
        "ratio",
        Range(0, 100),
        Range(0, 10),
        ("f/fmsy", "FdivFmsy", "FdivFmsypref", "F to Fmsy"),
        "^.*[fu].*[fu]msy",
    ),
    "m": Input("migration rate", "rate", Range(0, 1e8), ANY_SIZE, hint="migrat|mobility"),
    "movement_km": Input(
        "distance moved in a year",
        "length",
        Range(0, 1e5),
        Range(0, 3000),
        ("movement",),
        "move|homerange|dispers",
    ),
    "spacing_km": Input(
        "spacing of reserves", "length", Range(1e-3, 1e5), Range(0.1, 2000), ("spacing",), "spacing"
    ),
    "K": Input(
        "unfished biomass",
        "amount",
        Range(0, 1e18, "(]"),
        ANY_SIZE,
        hint="^k(est|mean|med)|carrying|^unfished|^(ssb|b)0",
    ),
    "price": Input("price", "price", Range(0, 1e18), ANY_SIZE, ("weight",), "price|exvessel"),
    "b_over_bmsy": Input(
        "today's biomass relative to MSY's",
        "ratio",
        Range(0, 100, "(]"),
        Range(0, 4),
        (
            "b/bmsy",
            "BdivBmsy",
            "BdivBmsypref",
            "B to Bmsy",
            "SSB/SSBmsy",
            "SSBdivSSBmsy",
            "SB/SBmsy",
            "TBdivTBmsy",
        ),
        "b.*bmsy",
    ),
    "b_over_k": Input(
        "today's biomass relative to K",
        "ratio",
        Range(0, 50, "(]"),
        Range(0, 2),
        (
            "b/k",
            "BdivK",
            "B/B0",
            "SSB/SSB0",
            "SB/SB0",
            "SSB/B0",
            "SSB/K",
            "TBdivTB0",
            "biomass_over_k",
            "B/Bunfished",
        ),
        "deplet|^relb|^(last|cur.*)?(ss|t|s)?b(cur.*|last|end|\\d{4})?(div|over)?(k|(ss|t|s)?b0)$",
    ),
    "larval_km": Input(
        "mean distance that larvae travel",
        "length",
        Range(0, 1e5),
        Range(0, 2000),
        ("larval", "larvae", "larval distance", "larval dispersal", "larval dispersal distance"),
        "larva|dispers",
    ),
    "natural_mortality": Input(
        "natural mortality",
        "rate",
        Range(0, 100, "(]"),
        Range(0.01, 3),
        ("nat mort", "nat M", "M nat"),
        "^nat.*mort|^mortality$",
    ),
    "f_msy": Input(
        "fishing mortality at MSY",
        "rate",
        Range(5e-5, 50),
        Range(0.005, 2),
        ("F at MSY",),
        "^(cur|current|last|est|mean|med|median)?fmsy",
    ),
    "msy": Input(
        "maximum sustainable yield",
        "catch",
        Range(0, 1e18, "(]"),
        ANY_SIZE,
        ("maximum sustainable yield",),
        "^(est|mean|med|median)msy$|^msy(est|mean|med|best|pref|bsm|cmsy)",
    ),
    "growth_k": Input(
        "rate of growth in length",
        "rate",
        Range(1e-3, 50),
        Range(0.01, 9),
        ("vonb k", "VonBertK", "von Bertalanffy k", "k vb", "vb k", "VBGF k", "k VBGF", "k growth"),
        "^(vonb|vb).*k$|^k(vb|vonb)|growth(coef|const)",
    ),
    "age_mature": Input(
        "age at maturity",
        "age",
        Range(0, 300),
        Range(0, 60),
        ("age at maturity", "age maturity", "maturity age", "age mat", "amat", "tmat", "tm", "a50", "tm50"),
        "^(age|a50).*matur|matur.*age",
    ),
    "age_caught": Input(
        "age at first capture",
        "age",
        Range(0, 300),
        Range(0, 60),
        ("age at capture", "age at first capture", "age capture"),
        "^age.*(capt|caught|sel|recruit)|^(tc|sa50)$",
    ),
    "steepness": Input("steepness", "ratio", Range(0.2, 1, "(]"), Range(0.2, 1, "(]"), hint="^h$|steep"),
    "t0": Input(
        "age at zero length",
        "age",
        Range(-50, 50),
        Range(-6, 6),
        ("VBGF t0", "vb t0", "vonb t0", "tzero", "to"),
    ),
    "l_inf": Input(
        "final length",
        "size",
        Range(0, 1e5, "(]"),
        ANY_SIZE,
        ("Loo", "Linfinity", "TLinfinity", "VBGF Linf", "vb Linf", "vonb Linf", "asymptotic length"),
        "^(vb|vonb|[tfs]l?)?linf|asymptoticl",
    ),
    "length_mature": Input(
        "length at maturity",
        "size",
        Range(0, 1e5, "(]"),
        ANY_SIZE,
        ("length at maturity", "length maturity", "size at maturity", "size mature")
        + ("length mat", "Lmat", "Lmat50", "Lm", "Lm50", "L50"),
        "^(len|size|l50).*matur|matur.*(len|size)",
    ),
    "length_caught": Input(
        "length at first capture",
        "size",
        Range(0, 1e5),
        ANY_SIZE,
        ("length at capture", "length at first capture", "size at capture", "Lc", "Lc50", "SL50"),
        "^(len|size).*(capt|caught)|^l50([cm]m)?$",
    ),
}
LENGTHS = ("l_inf", "length_mature", "length_caught")
LIFE_HISTORY = ("natural_mortality", "growth_k", "age_mature", "age_caught", "steepness", "t0", *LENGTHS)
LENGTH_AT = {"age_mature": "length_mature", "age_caught": "length_caught"}
FIRST_INPUTS = ("r", "f", "f_over_fmsy", "m", "movement_km", "spacing_km", "K", "price")  # of format 1
# Two ways to give the same thing. Where a row has both, the first is used.
PAIRS = (("f", "f_over_fmsy"), ("m", "movement_km"), ("b_over_bmsy", "b_over_k"))
OTHER_WAY = {one: other for pair in PAIRS for one, other in (pair, pair[::-1])}
# What makes a filled value needless in a row, although a row that has both uses both.
STAND_INS = OTHER_WAY | {"r": "f_msy", "f_msy": "r", "K": "msy", "msy": "K"} | LENGTH_AT
TIME_SCALE = ("r", "f_msy", "natural_mortality", "growth_k", "age_mature")
FISHING = ("f", "f_over_fmsy")
MOVEMENT = ("m", "movement_km")
# The inputs that a map has no use for, and why.
OF_A_COAST = {
    "m": "adults stay put unless they have a movement_km",
    "spacing_km": "the sites have their own places",
    "larval_km": "the matrix says where the larvae go",
}
ENDS = {
    "": ("",),
    "_low": ("low", "lo", "lower", "lcl", "lci", "lwr"),
    "_high": ("high", "hi", "upper", "ucl", "uci", "upr"),
}
NUMBERS = {name + end: name for name in INPUTS for end in ENDS}  # every numeric column, with its input
FIELDS = ("name", *NUMBERS)
NAME_HINT = "species|stock|name|taxon"
# Plain headers that name the stocks where no column is called name.
OTHER_NAMES = r"(fish)?stock(name|id|code|long|keylabel)?|species(name)?|(common|scientific|sci)name|taxon"
