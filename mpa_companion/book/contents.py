"""Which pages the book has and in what order, as the folder of sources that Sphinx reads."""

import shutil
from pathlib import Path

import nbformat

from ..files.pages import template
from ..files.places import DOCS, ROOT
from ..verdicts.card import LOOKS, facts
from .chapter import Chapter
from .chapter_page import as_page

TITLE = "Marine reserves, rebuilt and checked"
# The sidebar's parts after the chapters. Each maps a page to its name there.
EVIDENCE = {
    "claims": "All claims",
    "errata": "Errata",
    "verdicts": "The rules",
    "glossary": "Glossary",
    "references": "References",
}
GUIDES = (
    "notebooks",
    "parameters",
    "planner",
    "stock-tables",
    "maps",
    "map-files",
    "models",
    "seascapes",
    "methods",
    "performance",
    "contributing",
)
MANUAL = {"install": "Install and run"} | {name: name.replace("-", " ").capitalize() for name in GUIDES}
PAGES = ("index", "search", *EVIDENCE, *MANUAL)

REFERENCES = """# References

These are the four papers that this book rebuilds, and every other work that it cites.

```{bibliography}
:all:
:list: bullet
```
"""
OTHER_PARAMETERS = "\n\n```{note}\nThis page describes the papers' own parameters, and not this run's.\n```\n"


def _sidebar(caption: str, names: dict[str, str]) -> str:
    entries = "".join(f"{name} <{page}>\n" for page, name in names.items())
    return f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{entries}```\n"


def links(book: list[Chapter]) -> dict[str, str]:
    """The page that stands for each file that our Markdown links to, by the file's name."""
    pages = {chapter.entry.path.name: chapter.key for chapter in book}
    pages |= {path.name: path.stem for path in DOCS.glob("*.md")}
    pages |= {"README.md": "install", "references.bib": "references"}
    return {file: f"{page}.html" for file, page in pages.items()}


def write_sources(book: list[Chapter], folder: Path) -> None:
    def write(name: str, text: str) -> None:
        (folder / name).write_text(text, encoding="utf-8")

    def filled(name: str, title: str) -> str:
        """Markdown that takes in a filled template from a file, where a user's text stays text."""
        write(f"{name}.part", template(f"{name}.html").render(book=book, looks=LOOKS, facts=facts))
        return f"# {title}\n\n```{{raw}} html\n:file: {name}.part\n```\n"

    titles = {chapter.key: chapter.entry.title for chapter in book}
    parts = {"Chapters": titles, "Evidence": EVIDENCE, "Manual": MANUAL}
    write("index.md", filled("front", TITLE) + "".join(_sidebar(*part) for part in parts.items()))
    write("claims.md", filled("claims", EVIDENCE["claims"]))
    write("references.md", REFERENCES)
    shutil.copytree(DOCS, folder / "docs", ignore=shutil.ignore_patterns("*.md"))  # the README's picture
    _, _, readme = (ROOT / "README.md").read_text(encoding="utf-8").partition("\n")
    write("install.md", f"# {MANUAL['install']}\n{readme}")
    for path in DOCS.glob("*.md"):
        title, _, text = path.read_text(encoding="utf-8").partition("\n")
        needs_note = path.stem in ("errata", "verdicts") and any(chapter.changed for chapter in book)
        write(path.name, title + (OTHER_PARAMETERS if needs_note else "\n") + text)
    for chapter in book:
        write(f"{chapter.key}.ipynb", nbformat.writes(as_page(chapter, folder)))
