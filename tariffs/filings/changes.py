"""The difference between two revisions of an offering, and the kind of each change."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from hashlib import sha256

from tariffs.schema import rows
from tariffs.schema.cells import Cells, columns_of, to_cells
from tariffs.schema.columns import UNLIMITED
from tariffs.schema.offering import Offering
from tariffs.schema.rows import Row

from .pairing import pair_rows

HEADER_KINDS = {
    "name": "text",
    "section": "moved",
    "customers": "changed",
    "status": "changed",
    "summary": "text",
    "priced": "changed",
    "fixed_term": "changed",
    "classes": "changed",
    "issued": "text",
    "effective": "text",
    "page": "text",
}
WORDING_KINDS = {
    "label": "text",
    "title": "text",
    "meanings": "text",
    "where": "text",
    "section": "moved",
}


@dataclass(frozen=True)
class Change:
    """A changed cell; a whole row, with no `column`; a header field, with no row; or, with
    neither, the whole offering."""

    kind: str
    old: Row | None = None
    new: Row | None = None
    column: str = ""
    before: str = ""
    after: str = ""
    key: str = ""
    """Stays the same while the change does, so that a mark can be stored against it."""
    reason: str = ""
    """Why staff chose `kind`, where they did."""

    @property
    def row(self) -> Row | None:
        return self.new or self.old


def difference(old: Offering | None, new: Offering) -> list[Change]:
    """Every change, the header's first. They hold the very rows of `old` and `new`."""
    if old is None:
        return _keyed([Change("new")])
    found = list(_header_changes(old, new))
    paired = pair_rows(old.rows, new.rows)
    for index, row in enumerate(new.rows):
        if index in paired:
            found += _cell_changes(old.rows[paired[index]], row)
        else:
            found.append(Change("new", new=row))
    kept = set(paired.values())
    found += [Change("discontinued", old=row) for at, row in enumerate(old.rows) if at not in kept]
    return _keyed([*found, *_reordered_timings(old, new, paired)])


def marked(changes: Iterable[Change], marks: Mapping[str, tuple[str, str]]) -> list[Change]:
    """The changes, with the kind and reason that `marks` holds for their keys."""
    return [
        replace(one, kind=marks[one.key][0], reason=marks[one.key][1]) if one.key in marks else one
        for one in changes
    ]


def header_cells(offering: Offering) -> Cells:
    """The header as the text that `OFFERING_KEYS` reads."""

    def text(value: object) -> str:
        if isinstance(value, bool):
            return "yes" if value else "no"
        return " ".join(value) if isinstance(value, tuple) else str(value or "")

    return {name: text(getattr(offering, name)) for name in HEADER_KINDS}


def changed_columns(old: Row, new: Row) -> list[str]:
    """A figure that gains a trailing zero has changed; options in another order have not."""
    before, after = to_cells(old), to_cells(new)
    return [
        name
        for name, column in columns_of(type(new)).items()
        if before.get(name) != after.get(name)
        and (column.is_figure or getattr(old, name) != getattr(new, name))
    ]


def _header_changes(old: Offering, new: Offering) -> Iterator[Change]:
    before, after = header_cells(old), header_cells(new)
    for name, kind in HEADER_KINDS.items():
        if before[name] == after[name]:
            continue
        if name == "status" and "discontinued" in (old.status, new.status):
            kind = "discontinued" if new.status == "discontinued" else "new"
        yield Change(kind, column=name, before=before[name], after=after[name])


def _cell_changes(old: Row, new: Row) -> Iterator[Change]:
    before, after = to_cells(old), to_cells(new)
    for name in changed_columns(old, new):
        if name == "where" and not (name in before and name in after):
            continue  # the figure's own change says that it became priced or unpriced
        yield Change(_kind(old, new, name), old, new, name, _cell(old, name), _cell(new, name))


def _cell(row: Row, name: str) -> str:
    column = columns_of(type(row))[name]
    default = "" if column.default is None else column.show(column.default)
    return to_cells(row).get(name, default)


def _kind(old: Row, new: Row, column: str) -> str:
    if column in WORDING_KINDS:
        return WORDING_KINDS[column]
    if isinstance(old, rows.Note) and isinstance(new, rows.Note):
        return "changed" if "rule" in (old.kind, new.kind) else "text"
    if isinstance(old, rows.Option) and isinstance(new, rows.Option) and column == "values":
        added, dropped = set(new.values) - set(old.values), set(old.values) - set(new.values)
        if added and dropped:
            return "changed"
        return "new" if added else "discontinued" if dropped else "text"
    before, after = _burden(old, column), _burden(new, column)
    if before is None or after is None or not _comparable(old, new):
        return "changed"
    return "increase" if after > before else "reduction" if after < before else "text"


def _comparable(old: Row, new: Row) -> bool:
    """Six cents a minute and three dollars an hour cannot be ranked by their figures."""
    if isinstance(old, rows.Discount) and isinstance(new, rows.Discount):
        return old.per == new.per and (old.percent is None) == (new.percent is None)
    measures = ("unit", "effect", "per", "basis", "billed")
    return all(getattr(old, name, None) == getattr(new, name, None) for name in measures)


def _burden(row: Row, column: str) -> Decimal | None:
    """A figure as the customer feels it, so that more is dearer; None where it is no price."""
    value = getattr(row, column)
    if getattr(row, "where", ""):
        return None
    match row, column:
        case rows.Rate(), "rate" | "first":
            rate = Decimal((row.rate if value is None else value) or 0)
            return -rate if row.effect == "subtracts" else rate
        case (rows.Allowance(), "minutes" | "rollover") | (rows.Discount(), "percent" | "amount"):
            return -Decimal(value or 0)
        case (rows.Fee(), "cap") | (rows.Termination(), "most_months"):
            return UNLIMITED if value is None else Decimal(value)
        case rows.Termination(), "percent" | "later_percent":
            return next(Decimal(one) for one in (value, row.percent, 100) if one is not None)
        case _, "amount" | "per_mile" | "at_least":
            return Decimal(value or 0)
    return None


def _reordered_timings(old: Offering, new: Offering, paired: dict[int, int]) -> Iterator[Change]:
    """Of two timing rows the later wins, so their order is a rule."""
    last = -1
    for index, source in sorted(paired.items()):
        if isinstance(new.rows[index], rows.Timing):
            if source < last:
                yield Change("changed", old.rows[source], new.rows[index])
            last = max(last, source)


def _keyed(changes: list[Change]) -> list[Change]:
    seen: Counter[str] = Counter()
    keyed = []
    for change in changes:
        # A changed cell is placed by its old row, which later edits to the draft leave alone.
        row = change.old or change.new
        place = (row.KEY, sorted(to_cells(row).items())) if row else None
        text = repr((place, change.old is None, change.column, change.before, change.after))
        seen[text] += 1
        keyed.append(replace(change, key=sha256(f"{text}{seen[text]}".encode()).hexdigest()[:24]))
    return keyed
