"""An offering's prices as one table for a spreadsheet: a line for each stored row."""

from tariffs import wording
from tariffs.grids import OPTION, axes_of
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.rows import Row
from tariffs.spreadsheet import Value

from .blocks import HEADINGS
from .frames import sheet_frame
from .phrases import Context
from .sentences import describe, spelled_out
from .sheet import amendments_of
from .tables import AXES, axis_words

FIGURES = {
    "first": "First increment ($)",
    "rate": "Rate ($)",
    "amount": "Amount ($)",
    "per_mile": "Each mile ($)",
    "cap": "At most ($)",
    "percent": "Percent",
    "later_percent": "Percent after a year",
    "minutes": "Minutes",
}
CONDITIONS = [axis for axis in (*AXES, "unit") if axis not in ("label", "options")]


def rates_table(offering: Offering, edition: Edition) -> list[list[Value]]:
    """Headings first. A column that no row uses is left out; an unpriced figure is a word."""
    context = Context(offering, edition)
    frame = sheet_frame(edition.catalog, amendments_of([offering])[0])
    rows = [row for row in offering.rows if row.FIGURE]
    cells = [_cells(row) for row in rows]
    options = dict.fromkeys(axis for one in cells for axis in one if axis.startswith(OPTION))
    axes = [*options, *(axis for axis in CONDITIONS if any(axis in one for one in cells))]
    figures = [name for name in FIGURES if any(name in one for one in cells)]
    source = [edition.catalog.short_name, edition.catalog.state, offering.name, frame.number]
    headings: list[Value] = ["Type", "Charge", *(wording.axis_name(offering, one) for one in axes)]
    headings += [FIGURES[name] for name in figures]
    headings += ["In words", "Section", "Carrier", "State", "Offering", "Sheet", "Effective"]
    lines: list[list[Value]] = [
        [
            HEADINGS[row.KEY],
            row.label,
            *(axis_words(context, [row], axis, own[axis]) if axis in own else "" for axis in axes),
            *(own.get(name, "") for name in figures),
            describe(context, row),
            # A bare 3.10 would be read as the number 3.1.
            f"§ {row.section}",
            *source,
            frame.effective.removeprefix("Effective: "),
        ]
        for row, own in zip(rows, cells, strict=True)
    ]
    return [headings, *lines]


def _cells(row: Row) -> dict[str, str]:
    """With the defaults that a figure means nothing without."""
    defaults = {name: getattr(row, name) for name in ("billed", "unit") if hasattr(row, name)}
    return defaults | axes_of(spelled_out(row))
