"""What a catalog's services and general rules add to a plan's bills."""

from dataclasses import replace
from typing import TypeVar

from tariffs.schema import rows
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.values import Choices

R = TypeVar("R", bound=rows.Conditional)
PLANS = ("calling", "circuit")


def with_shared(plan: Offering, edition: Edition, kind: type[R]) -> list[R]:
    """An offering's own rows; for a plan, then the shared ones that reach it."""
    if plan.type not in PLANS:
        return list(plan.rows_of(kind))
    shared = (
        _as_part_of(plan, row, one.name)
        for one in edition.of_type("service", "rules")
        for row in one.rows_of(kind)
        if _reaches(plan, row) and (not isinstance(row, rows.Fee) or _adds(plan, edition, row))
    )
    return [*plan.rows_of(kind), *shared]


def call_services(plan: Offering, edition: Edition) -> list[Offering]:
    """The services that can put a charge for a call on a calling plan's bill."""
    return [
        one
        for one in edition.of_type("service")
        if plan.type == "calling"
        and any(
            _reaches(plan, row) for row in (*one.rows_of(rows.Rate), *one.rows_of(rows.CallCharge))
        )
    ]


def is_optional(fee: rows.Fee) -> bool:
    return bool(fee.extra) or fee.billed == "listed"


def _reaches(plan: Offering, row: rows.Conditional) -> bool:
    return plan.serves(row) and _can_meet(plan, row.options)


def _can_meet(plan: Offering, choices: Choices) -> bool:
    return not choices or any(map(choices.met_by, plan.combinations()))


def _as_part_of(plan: Offering, row: R, source: str) -> R:
    """Named for where it comes from, and without the conditions that the plan settles."""
    row = replace(row, plans=(), customers=(), label=f"{row.label} ({source})")
    if isinstance(row, rows.Fee) and not _can_meet(plan, row.waived):
        return replace(row, waived=Choices())
    return row


def _adds(plan: Offering, edition: Edition, fee: rows.Fee) -> bool:
    """Whether a service's fee comes with the plan, and the plan does not always replace it."""
    if is_optional(fee) or (fee.per == "number" and not _takes_toll_free(plan, edition)):
        return False
    key = (fee.tag, fee.billed, "")
    own = [row for row in plan.rows_of(rows.Fee) if (row.tag, row.billed, row.extra) == key]
    if not (fee.tag and own):
        return True
    return not all(any(row.options.met_by(one) for row in own) for one in plan.combinations())


def _takes_toll_free(plan: Offering, edition: Edition) -> bool:
    timed = (*with_shared(plan, edition, rows.Rate), *plan.rows_of(rows.Allowance))
    return plan.type == "calling" and any("toll_free" in row.kinds for row in timed)
