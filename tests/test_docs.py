"""The manual's examples run, and its links and counts are current."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pandas as pd
import pytest
from conftest import ROOT

from mpa_core import cli
from mpa_core.companion import catalog, request
from mpa_core.planner import EXAMPLE

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", PAGES[name].read_text(), re.DOTALL)


@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "pycon")])
def test_python_examples(name):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(name, "pycon")), {}, name, name, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
    assert tried and not failed


def test_command_examples():
    Path("params.yaml").write_text(blocks("parameters.md", "yaml")[0])
    Path("stocks.csv").write_text(blocks("planner.md", "csv")[0])
    Path("survey.csv").write_text(blocks("planner.md", "csv")[1])
    shutil.copytree(EXAMPLE.parent, "data")
    lines = [line for name in PAGES for block in blocks(name, "sh") for line in block.splitlines()]
    commands = [
        shlex.split(line, comments=True)[1:] for line in lines if re.match(r"(\.venv/bin/)?mpa ", line)
    ]
    assert len(commands) > 5
    for words in commands:
        if words[0] == "reproduce":  # other tests run notebooks; here the request only has to be sound
            args = cli._parser().parse_args(words)
            assert request.resolve(args.papers, args.file, args.parameter)
        else:
            assert cli.main(words) == 0


def test_links_lead_somewhere():
    links = [
        (path, link)
        for path in PAGES.values()
        for link in re.findall(r"\]\((?!http)([^)#]+)", path.read_text())
    ]
    assert links
    assert [link for path, link in links if not (path.parent / link).exists()] == []


def test_the_readme_counts_the_recorded_verdicts():
    verdicts, readme = pd.read_csv(catalog.BASELINES / "verdicts.csv"), PAGES["README.md"].read_text()
    for key in (key for key in catalog.paths() if catalog.entry(key).paper):
        counts = [
            (verdicts.verdict[verdicts.paper == key] == v).sum()
            for v in ("reproduced", "corrected", "not reproduced", "underdetermined")
        ]
        assert f"{key}.ipynb) | {' | '.join(map(str, counts))} |" in readme


def test_the_errata_cover_every_claim_that_was_not_simply_reproduced():
    doubts = pd.read_csv(catalog.BASELINES / "verdicts.csv").query("verdict != 'reproduced'")
    errata = PAGES["errata.md"].read_text()
    assert [id for id in doubts.id if f"`{re.sub(r'^row_.$', 'row_1', id)}`" not in errata] == []
