"""What the editor calls things, for someone who knows tariffs and not the file format."""

from tariffs import wording
from tariffs.filings.describing import COLUMN_NAMES, axis_text
from tariffs.grids import OPTION
from tariffs.schema import rows
from tariffs.schema.cells import columns_of
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.values import Selection
from tariffs.schema.vocabulary import CUSTOMERS, KINDS, SCOPES, SOURCES, STATUSES
from tariffs.sheets.phrases import Context, charges

from .tables import Table

SECTIONS = {
    "rates": "Rates",
    "call_charges": "Per-call charges",
    "fees": "Fees",
    "allowances": "Included minutes",
    "discounts": "Discounts and credits",
    "minimums": "Minimums",
    "terminations": "Termination charges",
    "options": "Options",
    "timings": "Call timing",
    "periods": "Rate periods",
    "holidays": "Holidays",
    "requirements": "Requirements",
    "restrictions": "Restrictions",
    "notes": "Notes",
}
CHOICES = {
    **STATUSES,
    "nearest": "To the nearest cent",
    "up": "Up to the cent",
    "down": "Down to the cent",
    "nickel": "To the nickel",
    "parts": "First increment and the rest, each to the cent",
    "split": "Is split between them",
    "start": "Is priced by its start",
    "sets": "Sets the rate",
    "adds": "Adds to another rate",
    "subtracts": "Comes off another rate",
    "once": "One time",
    "listed": "Listed only, never quoted",
    "number": "Toll-free number",
    "end": "End of a circuit",
    "each": "Yes, rounded by itself",
    "together": "Yes, rounded with the other fees",
    "over_30": "Yes, by days of 30",
    "pool": "Line, pooled",
    "line_order": "Account, used by line 1 first",
    "flat": "One flat amount",
    "charges": "The month’s charges",
    "full": "In full",
    "rule": "A term of the filing",
    "reading": "How a doubtful place was read",
    "condition": "Some other condition",
}
NAMING_CHARGES = (
    f"One or more of {', '.join(SOURCES)} or everything; then, to narrow it, kinds of call "
    "(outbound, toll_free), periods or tags. -word leaves out, and ; joins two."
)
PLAIN_WORDS = {
    "customers": CUSTOMERS,
    "scopes": SCOPES | {"intralata": "intraLATA", "interlata": "interLATA"},
    "kinds": KINDS | {"operator": "all operator calls"},
}


def choice_name(choice: str) -> str:
    return CHOICES.get(choice) or wording.sentence(choice.replace("_", " "))


def figure_name(table: Table, figure: str) -> str:
    if figure == "rate" and "unit" not in (*table.down, *table.across):
        return f"$ per {table.settings.get('unit') or 'minute'}"
    name = COLUMN_NAMES.get(figure) or wording.sentence(figure.replace("_", " "))
    if figure == "first":
        return f"{name}’s rate"
    return name if figure == "minutes" or figure.endswith("percent") else f"{name}, $"


def known_words(offering: Offering, within: Edition, axis: str) -> dict[str, str]:
    """The words that an axis is known to take, each with its name. Empty if it takes any."""
    if axis.startswith(OPTION):
        values = offering.options.get(axis.removeprefix(OPTION), ())
        return {value: axis_text(offering, axis, value) for value in values}
    if axis == "periods":
        general = (row for one in within.of_type("rules") for row in one.rows_of(rows.Period))
        periods = offering.rows_of(rows.Period) or tuple(general)
        return {row.name: axis_text(offering, axis, row.name) for row in periods}
    return PLAIN_WORDS.get(axis, {})


def names_charges(kind: type[rows.Row], axis: str) -> bool:
    return axis in columns_of(kind) and isinstance(columns_of(kind)[axis].default, Selection)


def charge_words(offering: Offering, within: Edition, cell: str) -> str:
    try:
        return charges(Context(offering, within), Selection.parse(cell))
    except ValueError:
        return ""  # blank, or mistyped and shown with its error


def help_for(kind: type[rows.Row], axis: str) -> str:
    if names_charges(kind, axis):
        return NAMING_CHARGES
    if axis.startswith(OPTION) or axis == "periods":
        return "None ticked is any"
    if axis in PLAIN_WORDS:
        in_state = axis == "scopes" and kind in (rows.Rate, rows.Allowance)
        return (
            "" if axis in kind.REQUIRED else f"None ticked is {'in-state' if in_state else 'any'}"
        )
    return columns_of(kind)[axis].help
