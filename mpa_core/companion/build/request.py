"""From what the user asked for on the command line to checked parameters for each notebook."""

from pathlib import Path
from typing import Any

import yaml

from ..._files.errors import InputError
from ..._files.text import decode, nearest
from .. import catalog
from ..catalog import Value

MAX_FILE_BYTES = 100_000


class _TextLoader(yaml.BaseLoader):
    """Leaves every value as text, for one parser to read, and refuses a name given twice."""

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        names = [str(key.value) for key, _ in node.value]
        for name in {name for name in names if names.count(name) > 1}:
            raise InputError(f"{name!r} is given twice")
        return super().construct_mapping(node, deep)

    def compose_node(self, parent: Any, index: Any) -> Any:
        if self.check_event(yaml.AliasEvent) and not isinstance(
            self.anchors.get(self.peek_event().anchor), yaml.ScalarNode
        ):
            raise InputError("an alias may only repeat a single value")
        return super().compose_node(parent, index)


def read_file(path: Path) -> dict[str, Any]:
    """The `name: value` lines of a parameter file."""
    if path.stat().st_size > MAX_FILE_BYTES:
        raise InputError(f"{path} is larger than the {MAX_FILE_BYTES:,} bytes allowed for a parameter file")
    try:
        content = yaml.load(decode(path.read_bytes()).expandtabs(2).replace("\xa0", " "), _TextLoader) or {}
    except (yaml.YAMLError, InputError, RecursionError) as error:
        raise InputError(f"{path}: {' '.join(str(error).split())}") from None
    if not isinstance(content, dict):
        raise InputError(f"{path} must hold lines of the form 'name: value'")
    return content


def resolve(
    papers: list[str], files: list[Path], pairs: list[list[str]], among: list[str] | None = None
) -> dict[str, dict[str, Value]]:
    """The notebooks to run, each with the parameters that differ from its defaults.

    A name goes to every chosen notebook that has it, or in a file, to the notebook it is listed under.
    With no notebook named, all are run (or all `among` these), or else those that a parameter reaches.
    """
    entries = {key: catalog.entry(key) for key in papers or among or catalog.paths()}
    given: dict[str, dict[str, Any]] = {key: {} for key in entries}
    for name, value in [item for path in files for item in read_file(path).items()] + list(map(tuple, pairs)):
        if isinstance(value, dict):
            catalog.entry(name).read(value)
            given.get(name, {}).update(value)
            continue
        takers = [key for key, entry in entries.items() if name in entry.parameters]
        if not takers:
            guess = nearest(name, (known for entry in entries.values() for known in entry.parameters))
            raise InputError(
                f"no parameter {name!r} in {', '.join(papers) or 'any notebook'}; did you mean {guess}?"
            )
        for key in takers:
            given[key][name] = value
    chosen = papers or [key for key in entries if given[key]] or list(entries)
    resolved = {}
    for key in chosen:
        try:
            resolved[key] = entries[key].changed(entries[key].read(given[key]))
        except InputError as error:
            raise InputError(f"{key}: {error}") from None
    return resolved
