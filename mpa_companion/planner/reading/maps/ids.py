"""Match the sites of two files by their ids."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from ....files.errors import InputError
from ..cells import is_missing
from ..columns import cell_text, some_of
from ..rows import SUMMARY

SHOWN = 5  # ids in a message
LONGEST_SHOWN = 40  # characters of one
OPENING = r"(?i)#\s+\D|(source|note|remark|comment)s?:"  # that only a remark has
REMARK = r"[#*]|\W+$|(\S+\s+){3}\S"


def id_text(cell: Any) -> str:
    """A spreadsheet or a GIS may keep the id 7 as the number 7.0."""
    is_whole = isinstance(cell, float) and cell.is_integer()
    return str(int(cell)) if is_whole else cell_text(cell)


def _key(text: str) -> str:
    """What is left of an id after a round trip through a spreadsheet: 007, 7.0 and 7 are all 7."""
    text = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
    if re.fullmatch(r"\d(\.\d*)?e\+\d\d?", text):  # as R writes 100000
        text = id_text(float(text))
    return whole[1] if (whole := re.fullmatch(r"0*(\d+)(\.0*)?", text)) else text


def _as_r_names_it(text: str) -> str:
    """R's read.csv turns the header 1 into X1, and North reef into North.reef."""
    dotted = re.sub(r"\W", ".", text)
    return dotted if text[:1].isalpha() else f"X{dotted}"


def quoted(ids: Iterable[str]) -> str:
    return some_of([repr(text[:LONGEST_SHOWN]) for text in ids], SHOWN)


def is_a_total(text: str) -> bool:
    return bool(re.fullmatch(SUMMARY, text, re.IGNORECASE))


def is_a_remark(row: Sequence[Any]) -> bool:
    """Whether a row holds only words, such as the source under a table. A comma may have split them."""
    texts = [text for text in map(cell_text, row) if text]
    if re.match(OPENING, " ".join(texts)):
        return True
    is_words = len(texts) == 1 or not any(text[-1].isdigit() and " " not in text for text in texts)
    return is_words and bool(re.match(REMARK, " ".join(texts))) and not any(map(is_missing, texts))


class Ids:
    """The sites of `file`, in its order. `asides` say how they may have been misread."""

    def __init__(self, ids: Sequence[str], file: str, asides: Sequence[str] = ()) -> None:
        self.ids, self.file, self.asides = ids, file, asides
        self._known: dict[str, int | None] = {text: place for place, text in enumerate(ids)}
        alike: dict[str, set[int]] = {}
        for place, text in enumerate(ids):
            for spelling in (text, _as_r_names_it(text)):
                alike.setdefault(_key(spelling), set()).add(place)
        self._loose = {key: min(places) for key, places in alike.items() if len(places) == 1}

    def __len__(self) -> int:
        return len(self.ids)

    def find(self, text: str) -> int | None:
        if text not in self._known:
            self._known[text] = self._loose.get(_key(text))
        return self._known[text]

    def _off_by_one(self, theirs: Collection[str]) -> str:
        keys = [set(map(_key, ids)) for ids in (self.ids, theirs)]
        if not all(key.isdecimal() and len(key) < LONGEST_SHOWN for each in keys for key in each):
            return ""
        ours, others = (set(map(int, each)) for each in keys)
        for step in (1, -1):
            moved = {number + step for number in others}
            if others and moved <= ours and (moved == ours or not others <= ours):
                return (
                    f". The ids seem to be off by one: here they run from {min(others)} to {max(others)}, "
                    f"and in {self.file} from {min(ours)} to {max(ours)}; renumber one of the files"
                )
        return ""

    def require(self, theirs: Collection[str], where: str, whole: bool = True, cure: str = "") -> None:
        """Refuse another file's ids unless each is a site; and if `whole`, unless they name every site."""
        places = {text: self.find(text) for text in theirs}
        unknown, named = [text for text, place in places.items() if place is None], set(places.values())
        absent = [text for place, text in enumerate(self.ids) if whole and place not in named]
        faults = []
        if unknown:
            faults.append(f"{len(unknown):,} id(s) {where} are not in {self.file} ({quoted(unknown)})")
        if absent:
            faults.append(f"{len(absent):,} site(s) of {self.file} are not {where} ({quoted(absent)})")
        if faults:
            advice = self._off_by_one(theirs) or ("" if unknown else cure)
            asides = "".join(f". In {self.file}, {aside}" for aside in self.asides[:2])
            raise InputError(", and ".join(faults) + advice + asides)

    def order_of(self, theirs: Sequence[str], where: str) -> list[int]:
        """The place of each of these ids, which must name every site once."""
        places = [place for place in map(self.find, theirs) if place is not None]
        if repeated := [self.ids[place] for place, count in Counter(places).items() if count > 1]:
            raise InputError(f"{len(repeated):,} id(s) are repeated {where} ({quoted(repeated)})")
        self.require(theirs, where)
        return places
