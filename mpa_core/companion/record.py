"""run.json: what a notebook's run has saved and judged so far, for the book."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .._files import ledger
from .verdicts import library


@dataclass
class Record:
    """It is written after every step, so that a reader's copy may stop anywhere."""

    folder: Path  # whose name is the notebook's key
    parameters: dict[str, Any]
    changed: dict[str, Any]
    artifacts: dict[str, str] = field(default_factory=dict)  # the kind of each
    captions: dict[str, str] = field(default_factory=dict)
    verdicts: dict[str, dict[str, str]] = field(default_factory=dict)  # by id
    digests: dict[str, str] = field(default_factory=dict)  # of each file, as this run left it

    def rows(self) -> list[dict[str, str]]:
        """The verdicts in the order of `mpa check`, and then the reader's own."""
        order = {id: place for place, id in enumerate(library.claims(self.folder.name))}
        return sorted(self.verdicts.values(), key=lambda row: order.get(row["id"], len(order)))

    def saved(self, *names: str) -> None:
        self.digests |= {name: ledger.note(self.folder / name) for name in names}

    def write(self) -> None:
        record: dict[str, Any] = {
            "parameters": self.parameters,
            "changed": self.changed,
            "artifacts": self.artifacts,
        }
        record |= {"captions": self.captions, "claims": self.rows(), "sha256": self.digests}
        (self.folder / "run.json").write_text(json.dumps(record, indent=1), encoding="utf-8")
        ledger.note(self.folder / "run.json")
