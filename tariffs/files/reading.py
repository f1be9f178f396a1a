"""Reads a catalog's folder of YAML files, and reports every error with its file and line."""

import codecs
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from tariffs.schema.cells import BadCells, from_cells
from tariffs.schema.headers import CATALOG_KEYS, OFFERING_KEYS, Keys
from tariffs.schema.offering import CatalogInfo, Edition, Offering
from tariffs.schema.rows import ROW_TYPES, Row
from tariffs.schema.validation import problems
from tariffs.schema.values import parse_word
from tariffs.schema.vocabulary import CHANGES

from .tables import expand_line, gather_options, split_table

LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
Nodes = Mapping[str, yaml.Node]


class BadCatalog(ValueError):
    def __init__(self, errors: list[str]) -> None:
        super().__init__("\n".join(errors))
        self.errors = errors


@dataclass(frozen=True)
class CatalogFiles:
    edition: Edition
    symbols: list[dict[str, str]]
    check_sheet: list[dict[str, str]]


def catalog_folders(root: Path) -> list[Path]:
    return sorted(path for path in root.iterdir() if path.is_dir())


def read_catalog(folder: Path) -> CatalogFiles:
    """A validated catalog, or `BadCatalog` with all that is wrong in it."""
    errors: list[str] = []
    header = _File(folder / "catalog.yaml", errors)
    info, symbols, check_sheet = header.catalog()
    offerings, sound = [], []
    for path in sorted(set(folder.glob("*.yaml")) - {header.path}):
        before = len(errors)
        if offering := _File(path, errors).offering():
            offerings.append(offering)
            # Checking a file that lost rows would only echo its errors.
            sound += [offering] if len(errors) == before else []
    if info is None:
        raise BadCatalog(errors)
    edition = Edition.of(info, offerings)
    for problem in problems(edition, sound):
        file = "" if problem.row else f"{folder.name}/{problem.offering}.yaml: "
        errors.append(f"{file}{problem}")
    if errors:
        raise BadCatalog(list(dict.fromkeys(errors)))
    return CatalogFiles(edition, symbols, check_sheet)


def decode(data: bytes) -> str:
    """UTF-8, or what a byte-order mark declares. A code page cannot be told, so it is refused."""
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ValueError(f"line {line} is not UTF-8; save the file as UTF-8") from None


class _File:
    def __init__(self, path: Path, errors: list[str]) -> None:
        self.path, self.errors = path, errors
        self.name = f"{path.parent.name}/{path.name}"

    def place(self, node: yaml.Node | None, below: int = 0) -> str:
        return f"{self.name}:{node.start_mark.line + 1 + below}" if node else self.name

    def fail(self, node: yaml.Node | None, message: str, below: int = 0) -> None:
        self.errors.append(f"{self.place(node, below)}: {message}")

    def top(self) -> Nodes | None:
        try:
            node = yaml.compose(decode(self.path.read_bytes()), LOADER)
        except OSError as error:
            self.fail(None, f"cannot be read: {error.strerror}")
        except (yaml.YAMLError, ValueError) as error:
            self.fail(None, " ".join(str(error).replace('in "<unicode string>",', "at").split()))
        else:
            return self.mapping(node)
        return None

    def mapping(self, node: yaml.Node | None) -> Nodes | None:
        if not isinstance(node, yaml.MappingNode):
            self.fail(node, "expected keys and values")
            return None
        found = {}
        for key, value in node.value:
            if str(key.value) in found:
                self.fail(key, f"{key.value} is given twice")
            found[str(key.value)] = value
        return found

    def texts(self, nodes: Nodes) -> dict[str, str]:
        found = {}
        for name, node in nodes.items():
            if isinstance(node, yaml.ScalarNode):
                found[name] = node.value
            else:
                self.fail(node, f"{name}: expected text; separate a list's items with spaces")
        return found

    def header(self, nodes: Nodes, keys: Keys, slug: str) -> dict[str, Any] | None:
        before = len(self.errors)
        values = {}
        readers: dict[str, Callable[[str], Any]] = {**keys.readers, "id": parse_word}
        for name, text in (self.texts(nodes) | {"id": slug}).items():
            try:
                if name not in readers:
                    raise ValueError("there is no such key")
                if text.strip():
                    values[name] = readers[name](text.strip())
                elif name in keys.required:
                    raise ValueError("is required")
            except ValueError as error:
                self.fail(nodes.get(name), f"{name}: {error}")
        for name in keys.required:
            if name not in nodes:
                self.fail(None, f"{name}: is required")
        return values if len(self.errors) == before else None

    def offering(self) -> Offering | None:
        if (nodes := self.top()) is None:
            return None
        plain = {name: node for name, node in nodes.items() if name not in ROW_TYPES}
        header = self.header(plain, OFFERING_KEYS, self.path.stem)
        rows = [
            row
            for key, kind in ROW_TYPES.items()
            if key in nodes
            for row in self.rows(kind, nodes[key])
        ]
        return Offering(**header, rows=tuple(rows)) if header else None

    def rows(self, kind: type[Row], node: yaml.Node) -> Iterator[Row]:
        if not isinstance(node, yaml.SequenceNode):
            self.fail(node, f"{kind.KEY}: expected a list")
            return
        for entry in node.value:
            for place, cells in self.entry(kind, entry):
                try:
                    yield from_cells(kind, cells, place)
                except BadCells as bad:
                    self.errors += [f"{place}: {name}: {why}" for name, why in bad.errors.items()]

    def entry(self, kind: type[Row], entry: yaml.Node) -> Iterator[tuple[str, dict[str, str]]]:
        if (nodes := self.mapping(entry)) is None:
            return
        shared = self.texts(nodes)
        if "table" not in shared:
            yield self.place(entry), gather_options(kind, shared)
            return
        headings, lines = split_table(shared.pop("table"))
        if not lines or len(set(headings)) < len(headings):
            self.fail(nodes["table"], "a table needs distinct headings and at least one line")
            return
        for number, line in lines:
            try:
                for cells in expand_line(kind, headings, line):
                    yield self.place(nodes["table"], number), gather_options(kind, shared, cells)
            except ValueError as error:
                self.fail(nodes["table"], str(error), number)

    def catalog(self) -> tuple[CatalogInfo | None, list[dict[str, str]], list[dict[str, str]]]:
        if (found := self.top()) is None:
            return None, [], []
        nodes = dict(found)
        legend = nodes.pop("symbols", None)
        symbols = self.table(legend, ("change", "letter", "meaning"))
        for symbol in symbols:
            if symbol["change"] not in CHANGES:
                self.fail(legend, f"{symbol['change']!r} is not one of: {', '.join(CHANGES)}")
        sheets = self.table(nodes.pop("check_sheet", None), ("page", "revision", "starred"))
        header = self.header(nodes, CATALOG_KEYS, self.path.parent.name)
        return CatalogInfo(**header) if header else None, symbols, sheets

    def table(self, node: yaml.Node | None, expected: tuple[str, ...]) -> list[dict[str, str]]:
        if node is None:
            return []
        headings, lines = split_table(self.texts({"table": node}).get("table", ""))
        if tuple(headings) != expected:
            self.fail(node, f"expected the headings {' | '.join(expected)}")
            return []
        for number, line in lines:
            if len(line) != len(expected):
                self.fail(node, f"has {len(line)} cells for {len(expected)} headings", number)
        return [
            dict(zip(expected, line, strict=True))
            for _, line in lines
            if len(line) == len(expected)
        ]
