"""The pages' links, and the source files that they name, must lead somewhere."""

import re
from pathlib import Path

import pytest

from .test_blocks import FENCED, PAGES, ROOT

FOLDERS = ("src", "tests", "fuzz", "bench", "scripts", "examples", "ipasir")
SOURCES = [path.as_posix() for folder in FOLDERS for path in (ROOT / folder).rglob("*.py*")]

every_page = pytest.mark.parametrize(
    "page",
    [*PAGES, ROOT / "CONTRIBUTING.md", ROOT / "bench/README.md"],
    ids=lambda page: page.relative_to(ROOT).as_posix(),
)


def prose_of(page: Path) -> str:
    return FENCED.sub("", page.read_text(encoding="utf-8"))


def anchors_of(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def leads_somewhere(link: str, page: Path) -> bool:
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    return target.exists() and (not anchor or anchor in anchors_of(target))


@every_page
def test_local_links_lead_somewhere(page: Path) -> None:
    links = re.findall(r"\]\((?!https?:)([^)]+)\)", prose_of(page))
    assert [link for link in links if not leads_somewhere(link, page)] == []


@every_page
def test_the_named_source_files_exist(page: Path) -> None:
    names = re.findall(r"`([\w/]+\.py[xi]?)`", prose_of(page))
    assert [name for name in names if not any(s.endswith(f"/{name}") for s in SOURCES)] == []
