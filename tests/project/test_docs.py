"""The manual's examples run, and its links and counts are current."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pandas as pd
import pytest
from conftest import ROOT

from mpa_companion import catalog, cli
from mpa_companion.book import request
from mpa_companion.planner import EXAMPLE
from mpa_companion.verdicts import overview

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", PAGES[name].read_text(), re.DOTALL)


@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "pycon")])
def test_python_examples(name):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(name, "pycon")), {}, name, name, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
    assert tried and not failed


def test_command_examples(few_trials):
    Path("params.yaml").write_text(blocks("parameters.md", "yaml")[0])
    Path("stocks.csv").write_text(blocks("planner.md", "csv")[0])
    Path("survey.csv").write_text(blocks("stock-tables.md", "csv")[0])
    shutil.copytree(EXAMPLE.parent, "data")
    lines = [line for name in PAGES for block in blocks(name, "sh") for line in block.splitlines()]
    lines = list(dict.fromkeys(lines))
    commands = [
        shlex.split(line, comments=True)[1:] for line in lines if re.match(r"(\.venv/bin/)?mpa ", line)
    ]
    assert len(commands) > 5
    for words in commands:
        if words[0] in (
            "reproduce",
            "check",
        ):  # other tests run notebooks; here the request only has to be sound
            args = cli._parser().parse_args(words)
            assert request.resolve(args.papers, args.file, args.parameter)
        elif words[0] != "lab":
            assert cli.main(words) == 0


def test_links_lead_somewhere():
    links = [
        (path, link)
        for path in PAGES.values()
        for link in re.findall(r"\]\((?!http)([^)#]+)", path.read_text())
    ]
    assert links
    assert [link for path, link in links if not (path.parent / link).exists()] == []


def recorded():
    return pd.read_csv(catalog.BASELINES / "verdicts.csv", keep_default_na=False)


@pytest.mark.parametrize("page", ["README.md", "errata.md"])
def test_each_papers_conclusions_and_causes_are_counted_as_recorded(page):
    for key, rows in recorded().groupby("paper"):
        brief = " | ".join(overview.in_brief(rows.to_dict("records")).values())
        assert f"| {brief} |" in PAGES[page].read_text() or not catalog.entry(key).paper
