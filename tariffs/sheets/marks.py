"""What a revision changed, on its sheet: symbols in the margin, or a list where there are none."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from tariffs.filings.amendments import Amendment
from tariffs.filings.describing import describe, sides, subject
from tariffs.filings.legend import Legend
from tariffs.schema.rows import Row
from tariffs.schema.vocabulary import CHANGES
from tariffs.wording import lowered

from .document import Block, Head, Item, Line, Sheet, Table


def marked(sheet: Sheet, amendment: Amendment, legend: Legend) -> Sheet:
    """The sheet must be made of `amendment.new`, whose very rows the changes hold."""
    changes = amendment.changes
    if not legend.entries:
        listing = Block("changes", "Changes in this revision", (change_list(amendment, legend),))
        return replace(sheet, blocks=(*sheet.blocks, listing)) if changes else sheet
    blocks = with_symbols(sheet.blocks, amendment, legend)
    shown = {id(row) for block in blocks for item in block.items for row in item.rows}
    return replace(
        sheet,
        mark=legend.symbols(one.kind for one in changes if one.row is None),
        blocks=(*blocks, *_taken_out(amendment, shown, legend)),
        legend=_legend_text(legend),
    )


def with_symbols(
    blocks: Iterable[Block], amendment: Amendment, legend: Legend
) -> tuple[Block, ...]:
    """Blocks of the old revision or of the new, with a symbol beside each row that differs."""
    kinds: dict[int, list[str]] = defaultdict(list)
    for change in amendment.changes:
        whole = change.row is None and not change.column
        for row in amendment.new.rows if whole else (change.old, change.new):
            kinds[id(row)].append(change.kind)

    def symbols(rows: Iterable[Row]) -> str:
        return legend.symbols(kind for row in rows for kind in kinds[id(row)])

    def marked_item(item: Item) -> Item:
        if not item.table:
            return replace(item, mark=symbols(item.rows))
        lines = tuple(replace(line, mark=symbols(line.rows)) for line in item.table.lines)
        return replace(item, table=replace(item.table, lines=lines))

    return tuple(replace(one, items=tuple(map(marked_item, one.items))) for one in blocks)


def _taken_out(amendment: Amendment, shown: set[int], legend: Legend) -> Sequence[Block]:
    """A row that is gone has no line of its own to carry its symbol."""
    items = tuple(
        Item(
            "",
            f"{describe(one, amendment.old, amendment.new)}.",
            one.row.section,
            mark=legend.symbols([one.kind]),
        )
        for one in amendment.changes
        if one.row and id(one.new) not in shown
    )
    return [Block("changes", "Taken out by this revision", items)] if items else []


def _legend_text(legend: Legend) -> str:
    meanings = (f"({one.letter})\xa0{lowered(one.meaning)}" for one in legend.entries)
    return f"Symbols in the margin mark what a revision changed: {'; '.join(meanings)}."


def change_list(amendment: Amendment, legend: Legend, *, reasons: bool = False) -> Item:
    """Every change in words. Staff's `reasons` for the kinds that they chose are not public."""
    lines = tuple(
        Line(
            (subject(one, amendment.old, amendment.new),),
            (*sides(one), CHANGES[one.kind]),
            f"Reason: {one.reason}" if reasons and one.reason else "",
            mark=legend.symbols([one.kind]),
        )
        for one in amendment.changes
    )
    table = Table(("Subject",), ((Head("Was"), Head("Now"), Head("Change")),), lines, figures=False)
    return Item(
        f"Sheet {amendment.sheet}, {amendment.new.name}",
        f"{amendment.heading}.{'' if lines else ' Nothing is changed.'}",
        table=table if lines else None,
    )
