"""A decision to stay or switch, in words."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from billing.comparison.naming import cash, full_name, span
from billing.comparison.switching import Decision
from billing.rating.money import dollars
from tariffs.wording import listed, sentence

from .plan_search import Plan


class Sum(NamedTuple):
    label: str
    amount: Decimal
    at_least: bool = False


@dataclass(frozen=True)
class Advice:
    decision: Decision
    current: Plan | None
    same: bool
    """The customer already has the plan and options that they would switch to."""

    @property
    def verdict(self) -> str:
        """switch, wait, stay, or unknown where a missing price could overturn the rest."""
        advice, staying = self.decision.advice, self.decision.staying
        if self.same:
            return "stay"
        if staying.unpriced and advice != "switch":
            return "unknown"
        return "unknown" if staying.exit_unpriced and advice == "switch" else advice

    @property
    def headline(self) -> str:
        decision, name = self.decision, self.decision.offer.plan.name
        if self.same:
            return "Stay: you already have this plan"
        if self.verdict == "unknown" and decision.advice == "switch":
            return "Ask what leaving costs before you switch"
        kept = self.current and self.current.key == decision.offer.key
        move = f"change your options on {name}" if kept else f"switch to {name}"
        return {
            "switch": sentence(move),
            "wait": f"Wait {span(decision.staying.months_left)}, then {move}",
            "stay": "Stay with what you have",
            "unknown": "It depends on a price that the filing lacks",
        }[self.verdict]

    @property
    def reasons(self) -> list[str]:
        if self.same:
            return [f"{full_name(self.decision.offer)} is your plan now, with the same options."]
        return [self._saving(), *self._payback(), *self._waiting()]

    def _saving(self) -> str:
        decision, staying = self.decision, self.decision.staying
        over, amount = f"over {span(decision.months)}", cash(abs(decision.saving))
        move = f"Moving to {full_name(decision.offer)} now"
        after = ", after the cost of moving" if decision.switch[0] else ""
        if not decision.saving:
            return f"{move} costs the same {over} as the known charges for staying."
        bound = ""
        if bool(staying.unpriced) != bool(staying.exit_unpriced):
            bound = "at least " if bool(staying.unpriced) == (decision.saving > 0) else "at most "
        elif staying.unpriced:
            after += ", counting only the known charges"
        if decision.saving > 0:
            return f"{move} saves {bound}{amount} {over}{after}."
        return f"{move} costs {bound}{amount} more {over}{after}."

    def _payback(self) -> Iterator[str]:
        decision = self.decision
        if decision.payback and not decision.staying.exit_unpriced:
            late = ", later than you expect to stay" if decision.payback > decision.months else ""
            upfront = f"The {cash(decision.switch[0])} that it costs up front is"
            subject = upfront if decision.switch[0] else "Its higher first bills are"
            yield f"{subject} paid back in month {decision.payback}{late}."

    def _waiting(self) -> Iterator[str]:
        decision = self.decision
        if not decision.wait or decision.payback is None:
            return
        left, saved = span(decision.staying.months_left), decision.saved_by_waiting
        waiting = f"Waiting out the last {left} of your term"
        if decision.staying.exit_unpriced and saved <= 0:
            limit = cash(decision.staying.exit_cents - saved)
            yield f"{waiting} is the cheaper way if the charge for leaving is over {limit}."
        elif saved:
            way = "less" if saved > 0 else "more"
            yield f"{waiting} costs {cash(abs(saved))} {way} than leaving now."
        else:
            yield f"{waiting} costs the same as leaving now."

    @property
    def warnings(self) -> Iterator[str]:
        staying = self.decision.staying
        if staying.exit_unpriced:
            where = listed(dict.fromkeys(one.where for one in staying.exit_unpriced))
            yield (
                f"The charge for leaving early is not priced in the filing (see {where}). "
                "Ask your carrier, and enter it under “Charge for leaving”."
            )
        if staying.leaving and staying.exit_cents and self._same_carrier and not self.same:
            yield (
                "Carriers sometimes waive the charge for leaving when you move to another of "
                "their plans. Ask, and enter 0 under “Charge for leaving” if yours does."
            )
        if staying.unpriced and not self.same:
            what = listed(f"“{one.what}”" for one in staying.unpriced)
            yield (
                f"Your plan’s filing has no price for {what}, so the cost of staying is not "
                "fully known. Enter what you pay a month to settle it."
            )
        if self.current and self.current.offering.status != "open":
            name = self.current.offering.name
            yield f"{name} is closed to new customers. If you leave it, you cannot rejoin."

    @property
    def _same_carrier(self) -> bool:
        return bool(self.current and self.current.edition is self.decision.offer.edition)

    @property
    def sums(self) -> list[Sum]:
        """What switching now adds up to."""
        decision, offer = self.decision, self.decision.offer
        leaving = dollars(decision.staying.exit_cents)
        return [
            Sum("Charge for leaving", leaving, bool(decision.staying.exit_unpriced)),
            Sum("Set-up on the new plan", dollars(offer.one_time_cents)),
            Sum("Bills on the new plan", dollars(offer.cents - offer.one_time_cents)),
        ]

    @property
    def totals(self) -> list[Sum]:
        decision, staying = self.decision, self.decision.staying
        switch, stay = (dollars(path[decision.months]) for path in (decision.switch, decision.stay))
        return [
            Sum("Switching now", switch, bool(staying.exit_unpriced)),
            Sum("Staying", stay, bool(staying.unpriced)),
        ]
