"""What has been filed, as the public may see it. Drafts never reach this module's results."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby

from tariffs.filings.amendments import Amendment, history
from tariffs.filings.describing import describe
from tariffs.filings.legend import Legend, legend_of
from tariffs.models import Filing, Revision
from tariffs.schema.vocabulary import CHANGES


@dataclass(frozen=True)
class ChangeLine:
    symbol: str
    """Blank in a catalog that prints no symbols."""
    kind: str
    text: str


@dataclass(frozen=True)
class Version:
    amendment: Amendment
    changes: list[ChangeLine]
    status: str

    @property
    def filing(self) -> Filing:
        return self.amendment.filing

    @property
    def stands(self) -> bool:
        """It was not withdrawn or rejected, so it has taken effect or will."""
        return self.filing.state == Filing.State.FILED

    @property
    def eve(self) -> date | None:
        return self.filing.effective and self.filing.effective - timedelta(days=1)

    def is_after(self, day: date) -> bool:
        return self.stands and (self.filing.effective or date.min) > day


def versions(catalog: str, plan: str) -> list[Version]:
    """Newest first, with those to come and those that were withdrawn or rejected."""
    filed = history(catalog, plan, ended=True)
    legend = legend_of(catalog) if any(one.changes for one in filed) else Legend(())
    past = [o for o in filed if o.filing.state == Filing.State.FILED and not o.filing.is_pending]
    replaced = {one.revision.pk for one in past[1:]}
    return [
        Version(
            one,
            _changes(one, legend),
            "Replaced" if one.revision.pk in replaced else one.filing.status,
        )
        for one in filed
    ]


def _changes(amendment: Amendment, legend: Legend) -> list[ChangeLine]:
    return [
        ChangeLine(
            legend.symbols([change.kind]),
            CHANGES[change.kind],
            describe(change, amendment.old, amendment.new),
        )
        for change in amendment.changes
    ]


def later_filings(catalog: str) -> list[tuple[Filing, list[Revision]]]:
    """Every filing since the carrier's own, newest first, with its revisions."""
    revisions = (
        Revision.objects.filter(Revision.FROZEN, filing__catalog__slug=catalog)
        .exclude(filing__origin=Filing.Origin.LOADED)
        .select_related("plan", "filing__catalog")
        .order_by("-filing__effective", "-filing_id", "name")
    )
    return [(filing, list(same)) for filing, same in groupby(revisions, lambda one: one.filing)]


def rules_to_come(catalog: str, day: date) -> Revision | None:
    """The next change of the general rules, which may change the bills of any plan."""
    later = Revision.objects.filter(
        filing__catalog__slug=catalog,
        filing__state=Filing.State.FILED,
        filing__effective__gt=day,
        plan__type="rules",
    )
    return later.select_related("plan", "filing").order_by("filing__effective").first()
