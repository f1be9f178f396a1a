"""An offering as headed blocks of tables and sentences."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tariffs import wording
from tariffs.schema import rows
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.vocabulary import period_name
from tariffs.wording import count, listed, sentence

from . import defaults, phrases
from .document import Block, Head, Item, Line, Table
from .phrases import Context
from .sentences import describe, holiday_date
from .tables import priced_items
from .timing import has_schedules, schedule_name

HEADINGS = {
    "options": "Choices",
    "rates": "Rates",
    "allowances": "Included minutes",
    "call_charges": "Charges for each call",
    "fees": "Fees",
    "discounts": "Discounts and credits",
    "minimums": "Minimums",
    "timings": "How calls are timed and rounded",
    "periods": "Rate periods and holidays",
    "terminations": "Leaving early",
    "requirements": "Requirements and limits",
    "unpriced": "Charges that the filing does not price",
    "notes": "Notes",
    "readings": "How doubtful places in the filing were read",
}
GENERAL = " (general rule)"


def blocks_of(offering: Offering, edition: Edition) -> tuple[Block, ...]:
    context = Context(offering, edition)
    inherited, assumed = defaults.inherited_timings(context)
    timings = [*offering.rows_of(rows.Timing), *inherited, *([assumed] if assumed else [])]
    items = {
        key: priced_items(context, offering.rows_of(kind))
        for key, kind in rows.ROW_TYPES.items()
        if kind.FIGURE
    }
    items |= {
        "options": list(_options(context)),
        "timings": list(_timings(context, inherited, assumed)),
        "periods": list(_calendar(context, timings)),
        "requirements": list(_requirements(context)),
        "unpriced": list(_unpriced(offering)),
        "notes": _notes(offering, "rule"),
        "readings": _notes(offering, "reading"),
    }
    return tuple(
        Block(key, name, tuple(items[key])) for key, name in HEADINGS.items() if items[key]
    )


def _item(context: Context, title: str, row: rows.Row) -> Item:
    return Item(title, describe(context, row), row.section, rows=(row,))


def _options(context: Context) -> Iterator[Item]:
    if term := context.offering.fixed_term:
        yield Item("Term", f"{count(term, 'month')}.")
    for row in context.offering.rows_of(rows.Option):
        yield _item(context, wording.option_name(context.offering, row.name), row)


def _timings(
    context: Context, inherited: Sequence[rows.Timing], assumed: rows.Timing | None
) -> Iterator[Item]:
    own = [
        _item(context, row.label or "Timing", row) for row in context.offering.rows_of(rows.Timing)
    ]
    own = [item for item in own if item.text]
    yield from own
    for row in inherited:
        if text := describe(context, row):
            title = "Unless stated above" if own else row.label or "Timing"
            yield Item(title + GENERAL, text, row.section)
    if assumed and (text := describe(context, assumed)):
        yield Item("Assumed where the filing is silent", text)


def _calendar(context: Context, timings: Sequence[rows.Timing]) -> Iterator[Item]:
    own = context.offering.rows_of(rows.Period)
    periods = [*own, *defaults.inherited_periods(context, timings)]
    schedules = dict.fromkeys(row.schedule for row in periods)
    for schedule in schedules:
        held = [row for row in periods if row.schedule == schedule]
        title = f"The {schedule_name(schedule)}" if has_schedules(context) else "Rate periods"
        lines = [
            Line(
                (row.label or sentence(period_name(row.name)),),
                (phrases.period_times(row),),
                " ".join(phrases.conditions(context, row)),
                (row,),
            )
            for row in held
        ]
        yield _listing(title, ("Period", "When"), lines, held[0] in own)
    holidays = context.offering.rows_of(rows.Holiday)
    if listed_days := holidays or defaults.inherited_holidays(context, timings):
        lines = [Line((row.label,), (holiday_date(row),), rows=(row,)) for row in listed_days]
        yield _listing("Holidays", ("Holiday", "Date"), lines, bool(holidays))


def _listing(title: str, heads: tuple[str, str], lines: Sequence[Line], own: bool) -> Item:
    held = tuple(row for line in lines for row in line.rows)
    section = ", ".join(dict.fromkeys(row.section for row in held))
    if not own:
        title, held, lines = title + GENERAL, (), [replace(line, rows=()) for line in lines]
    table = Table(heads[:1], ((Head(heads[1]),),), tuple(lines), figures=False)
    return Item(title, "", section, table, held)


def _requirements(context: Context) -> Iterator[Item]:
    offering = context.offering
    for row in (*offering.rows_of(rows.Requirement), *offering.rows_of(rows.Restriction)):
        text = f"{wording.stopped(row.label)} {describe(context, row)}".strip()
        title = "Requires" if isinstance(row, rows.Requirement) else "Limit"
        yield Item(title, text, row.section, rows=(row,))


def _unpriced(offering: Offering) -> Iterator[Item]:
    """A reminder of what the other blocks could not put a figure on."""
    sources: dict[str, dict[str, None]] = {}
    for row in offering.rows_of(rows.Priced):
        if row.unpriced:
            sources.setdefault(row.label, {})[row.where] = None
    if sources:
        lines = (Line((what,), (sentence(listed(where)),)) for what, where in sources.items())
        table = Table(("Charge",), ((Head("Where to look"),),), tuple(lines), figures=False)
        yield Item(
            "", "These have no figure in the filing, which does not make them free.", "", table
        )
    elif not offering.priced:
        yield Item("", "The filing prints no price for this offering.")


def _notes(offering: Offering, kind: str) -> list[Item]:
    notes = (row for row in offering.rows_of(rows.Note) if row.kind == kind)
    return [Item(row.label, row.text, row.section, rows=(row,)) for row in notes]
