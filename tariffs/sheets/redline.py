"""A sheet set against the one that it cancels: removed words struck, added ones underlined."""

import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import TypeVar

from .blocks import HEADINGS
from .document import Block, Head, Item, Line, Redlined, Run, Sheet, Table

T = TypeVar("T")
KEY = "Struck text is removed by this filing; underlined text is added."
NO_ITEM = Item("")


def redlined(old: Sheet | None, new: Sheet) -> Sheet:
    old = old or replace(new, title="", byline="", summary="", blocks=())
    before, after = ({block.key: block for block in one.blocks} for one in (old, new))
    keys = (key for key in HEADINGS if key in before or key in after)
    return replace(
        new,
        frame=replace(new.frame, number=f"{new.frame.number} (redlined)"),
        title=_words(old.title, new.title),
        byline=_words(old.byline, new.byline),
        summary=_words(old.summary, new.summary),
        blocks=tuple(_block(key, before.get(key), after.get(key)) for key in keys),
        legend=f"{KEY} {new.legend}".strip(),
        anchor=f"redlined-{new.anchor}",
    )


def _words(old: str, new: str) -> str:
    if old == new:
        return new
    before, after = (re.findall(r"\S+|\s+", text) for text in (old, new))
    runs = []
    # Blanks are junk, so that a rewritten phrase is struck whole and not word by word.
    matcher = SequenceMatcher(str.isspace, before, after, autojunk=False)
    for edit, start, end, new_start, new_end in matcher.get_opcodes():
        removed, added = "".join(before[start:end]), "".join(after[new_start:new_end])
        runs += [Run(added)] if edit == "equal" else [Run(removed, "removed"), Run(added, "added")]
    return Redlined.of(*runs)


def _cell(old: str, new: str) -> str:
    return new if old == new else Redlined.of(Run(old, "removed"), Run(new, "added"))


def _aligned(
    old: Sequence[T], new: Sequence[T], *likenesses: Callable[[T], Hashable]
) -> Iterator[tuple[T | None, T | None]]:
    """Both lists in order, paired by the first likeness that holds."""
    if not likenesses:
        yield from zip_longest(old, ())
        yield from zip_longest((), new)
        return
    likeness, *weaker = likenesses
    matcher = SequenceMatcher(None, [*map(likeness, old)], [*map(likeness, new)], autojunk=False)
    for edit, start, end, new_start, new_end in matcher.get_opcodes():
        before, after = old[start:end], new[new_start:new_end]
        if edit == "equal":
            yield from zip(before, after, strict=True)
        else:
            yield from _aligned(before, after, *weaker)


def _shape(item: Item) -> Hashable:
    """Tables of different shapes cannot share cells."""
    table = item.table
    return table and (len(table.corner), table.heads)


def _block(key: str, old: Block | None, new: Block | None) -> Block:
    pairs = _aligned(
        old.items if old else (),
        new.items if new else (),
        lambda item: (_shape(item), item.title, item.text),
        lambda item: (_shape(item), item.title, item.section),
        lambda item: (_shape(item), item.title),
        lambda item: (_shape(item), item.section),
    )
    heading = _cell(old.heading if old else "", new.heading if new else "")
    return Block(key, heading, tuple(_item(was or NO_ITEM, now or NO_ITEM) for was, now in pairs))


def _item(old: Item, new: Item) -> Item:
    return Item(
        _words(old.title, new.title),
        _words(old.text, new.text),
        _cell(old.section, new.section),
        _table(old.table, new.table),
        mark=_both(old.mark, new.mark),
    )


def _table(old: Table | None, new: Table | None) -> Table | None:
    if not (table := new or old):
        return None
    pairs = _aligned(
        old.lines if old else (),
        new.lines if new else (),
        lambda line: (line.side, line.cells),
        lambda line: line.side,
        lambda line: line.cells,
    )
    heads = tuple(
        tuple(Head(_cell(text * bool(old), text * bool(new)), span) for text, span in tier)
        for tier in table.heads
    )
    corner = _cells(old.corner if old else (), new.corner if new else ())
    return Table(corner, heads, tuple(_line(*pair) for pair in pairs), table.figures)


def _line(old: Line | None, new: Line | None) -> Line:
    was, now = old or Line((), ()), new or Line((), ())
    side, cells = _cells(was.side, now.side), _cells(was.cells, now.cells)
    return Line(side, cells, _words(was.note, now.note), mark=_both(was.mark, now.mark))


def _both(old: str, new: str) -> str:
    """Only the old sheet has the symbol of a row that is gone."""
    return " ".join(dict.fromkeys(f"{new} {old}".split()))


def _cells(old: Sequence[str], new: Sequence[str]) -> tuple[str, ...]:
    return tuple(_cell(*pair) for pair in zip_longest(old, new, fillvalue=""))
