"""Everything on the editor's screen, from a stored draft or from the posted form."""

import json
from dataclasses import dataclass
from itertools import count, takewhile

from django.core.exceptions import BadRequest
from django.http import QueryDict

from tariffs.filings.changes import HEADER_KINDS, header_cells
from tariffs.filings.documents import from_document
from tariffs.grids import OPTION, Heading
from tariffs.schema.cells import Cells, columns_of
from tariffs.schema.offering import Offering
from tariffs.schema.rows import ROW_TYPES

from .tables import MOST_CELLS, Line, Table, plain_figure, tables_of


@dataclass
class Worksheet:
    began: Offering
    """The draft as it was when this edit began, which tells whether someone else has saved."""
    header: Cells
    tables: list[Table]


def worksheet_of(offering: Offering, began: Offering | None = None) -> Worksheet:
    return Worksheet(began or offering, header_cells(offering), tables_of(offering.rows))


def posted_worksheet(form: QueryDict) -> Worksheet:
    # Tick boxes post a value each, and browsers send line ends as CRLF.
    texts = {name: " ".join(all).replace("\r\n", "\n") for name, all in form.lists()}
    by_table: dict[str, Cells] = {}
    for name, text in texts.items():
        table, _, field = name.partition("-")
        by_table.setdefault(table, {})[field] = text if field == "tool-paste" else text.strip()
    try:
        began = from_document(json.loads(texts["began"]))
        header = {name: by_table["plan"].get(name, "") for name in HEADER_KINDS}
        tables = [_table(by_table[f"t{number}"]) for number in range(int(texts["tables"]))]
    except (KeyError, ValueError, AttributeError, RecursionError) as error:
        raise BadRequest(f"The editor's form is damaged: {error}") from None
    return Worksheet(began, header, tables)


def _table(fields: Cells) -> Table:
    kind = ROW_TYPES[fields["kind"]]
    columns = columns_of(kind)
    down, across, figures = (fields[name].split() for name in ("down", "across", "figures"))
    lines = list(takewhile(lambda at: f"line-{at}" in fields, count()))
    settings = _named(fields, "set-")
    for name in (*down, *across, *figures, *settings):
        if ("options" if name.startswith(OPTION) else name) not in columns:
            raise ValueError(f"{kind.KEY} have no {name}")
    if not lines or len(lines) * len(figures) > MOST_CELLS or (across and not figures):
        raise ValueError("a table has too few or too many cells")
    for name in settings:
        if name in columns and columns[name].is_figure:
            settings[name] = plain_figure(settings[name])

    def texts(place: str, length: int) -> list[str]:
        return [fields[f"{place}-{n}"] for n in range(length)]

    return Table(
        kind,
        settings,
        down,
        across,
        [Heading(tuple(texts(f"top-{n}", len(across))), name) for n, name in enumerate(figures)],
        [
            Line(
                texts(f"side-{at}", len(down)),
                [plain_figure(text) for text in texts(f"cell-{at}", len(figures))],
            )
            for at in lines
        ],
        _named(fields, "tool-"),
    )


def _named(fields: Cells, prefix: str) -> Cells:
    filled = ((name, text) for name, text in fields.items() if text.strip())
    return {name.removeprefix(prefix): text for name, text in filled if name.startswith(prefix)}
