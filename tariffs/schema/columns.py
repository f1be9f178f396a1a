"""Column types: how a row's field is read from text, written back and explained."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from .values import (
    Band,
    Choices,
    Selection,
    YearlyDate,
    expand_kinds,
    parse_number,
    parse_word,
    parse_words,
)
from .vocabulary import OPERATOR_KINDS

UNPRICED = "unpriced"
UNLIMITED = Decimal("Infinity")


@dataclass(frozen=True)
class Column:
    help: str
    parse: Callable[[str], Any]
    show: Callable[[Any], str] = str
    default: Any = None
    choices: tuple[str, ...] = ()
    is_condition: bool = False
    is_figure: bool = False


def column(help: str, parse: Callable[[str], Any], **more: Any) -> Any:
    spec = Column(help, parse, **more)
    return field(default=spec.default, metadata={"column": spec})


def text(help: str, longest: int = 300) -> Any:
    def parse(cell: str) -> str:
        if len(cell) > longest:
            raise ValueError(f"is {len(cell)} characters long; the most is {longest}")
        if "\0" in cell:
            raise ValueError("holds a null character")
        return cell

    return column(help, parse, default="")


def word(help: str, default: str = "", **more: Any) -> Any:
    return column(help, parse_word, default=default, **more)


def _among(choices: tuple[str, ...], cell: str) -> str:
    if cell not in choices:
        raise ValueError(f"{cell!r} is not one of: {', '.join(choices)}")
    return cell


def choice(help: str, *choices: str, blank: bool = False, **more: Any) -> Any:
    """One of `choices`; the first is the default unless the cell may stay blank."""
    default = "" if blank else choices[0]
    return column(
        help, lambda cell: _among(choices, cell), default=default, choices=choices, **more
    )


def words(help: str, among: Iterable[str] = (), **more: Any) -> Any:
    allowed = tuple(among)

    def parse(cell: str) -> tuple[str, ...]:
        return tuple(_among(allowed, one) if allowed else one for one in parse_words(cell))

    return column(help, parse, show=" ".join, default=(), **more)


def call_kinds(help: str) -> Any:
    def show(kinds: tuple[str, ...]) -> str:
        return " ".join(kinds).replace(" ".join(OPERATOR_KINDS), "operator")

    def parse(cell: str) -> tuple[str, ...]:
        return expand_kinds(parse_words(cell))

    return column(help, parse, show=show, default=(), is_condition=True)


def flag(help: str, default: bool | None = False, **more: Any) -> Any:
    return column(
        help,
        lambda cell: _among(("yes", "no"), cell) == "yes",
        show=lambda value: "yes" if value else "no",
        default=default,
        choices=("yes", "no"),
        **more,
    )


def whole(help: str, least: int = 1, most: int = 3600, default: int | None = None) -> Any:
    def parse(cell: str) -> int:
        if not (cell.isascii() and cell.isdigit() and len(cell) < 9 and least <= int(cell) <= most):
            raise ValueError(f"{cell!r} is not a whole number from {least} to {most}")
        return int(cell)

    return column(help, parse, default=default)


def figure(help: str, most: int = 10_000_000) -> Any:
    """A price or percentage. The ceilings keep the engine's 64-bit sums from overflowing."""

    def parse(cell: str) -> Decimal:
        value = parse_number(cell)
        if value > most:
            raise ValueError(f"{cell} is more than {most}")
        return value

    return column(help, parse, show="{:f}".format, is_figure=True)


def included_minutes(help: str) -> Any:
    def parse(cell: str) -> Decimal:
        return UNLIMITED if cell == "unlimited" else parse_number(cell)

    def show(value: Decimal) -> str:
        return "unlimited" if value == UNLIMITED else f"{value:f}"

    return column(help, parse, show=show, is_figure=True)


def band(help: str, is_condition: bool = True) -> Any:
    return column(help, Band.parse, is_condition=is_condition)


def option_values(help: str, **more: Any) -> Any:
    return column(help, Choices.parse, default=Choices(), **more)


def selection(help: str) -> Any:
    return column(help, Selection.parse, default=Selection())


def yearly_dates(help: str) -> Any:
    def parse(cell: str) -> tuple[YearlyDate, ...]:
        return tuple(YearlyDate.parse(part) for part in cell.split(","))

    return column(help, parse, show=lambda days: ", ".join(map(str, days)), default=())
