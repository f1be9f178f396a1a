"""The words that all catalogs share, with what customers read for each."""

STATES = {"WA": "Washington", "ID": "Idaho", "WV": "West Virginia"}
CUSTOMERS = {"residential": "Home", "business": "Business"}
TYPES = {
    "calling": "Calling plan",
    "circuit": "Circuit",
    "service": "Service",
    "promotion": "Promotion",
    "rules": "General rules",
}
STATUSES = {"open": "Open", "closed": "Closed to new customers", "discontinued": "Discontinued"}

KINDS = {
    "outbound": "direct-dialed calls",
    "toll_free": "calls to your toll-free number",
    "card": "calling-card calls",
    "data": "data calls",
    "directory": "directory look-ups",
    "directory_completion": "calls connected by directory assistance",
    "operator_station": "operator-assisted calls",
    "operator_person": "person-to-person calls",
    "collect": "collect calls",
    "third_number": "calls billed to a third number",
}
OPERATOR_KINDS = ("operator_station", "operator_person", "collect", "third_number")
UNTIMED_KINDS = ("directory",)

SCOPES = {
    "intralata": "within your region",
    "interlata": "to other regions of the state",
    "interstate": "to other states",
    "canada": "to Canada",
    "international": "to other countries",
}
IN_STATE = ("intralata", "interlata")

SOURCES = {
    "minutes": "call minutes",
    "per_call": "per-call charges",
    "payphone": "payphone surcharges",
    "operator_dialed": "operator-dialed surcharges",
    "monthly": "monthly fees",
    "shortfall": "the shortfall from a minimum",
    "once": "one-time charges",
}
AVERAGE_TAG = "average"
LOCAL_PACKAGE_TAG = "local_package"

ASKED_REQUIREMENTS = {
    "local_package": "I have, or would take, a local package from the same phone company",
    "disability": "I have a disability certified by the local phone company",
    "international_plan": "I would take the carrier's international plan",
    "dedicated_access": "I have a dedicated line (such as a T1) to the carrier",
    "membership": "I belong to a participating group, school or employer",
    "contract": "I have an individual contract with the carrier",
    "special_site": "I call from a participating site, such as a hospital or a base",
}
PROMOTION_REQUIREMENTS = ("new_customer", "returning_customer", "leaving_customer")
ASSUMED_REQUIREMENTS = ("interstate_plan", "presubscribed", "online_signup", "condition")
MEASURED_REQUIREMENTS = ("line_limit", "spend")
REQUIREMENTS = (
    *ASKED_REQUIREMENTS,
    *PROMOTION_REQUIREMENTS,
    *ASSUMED_REQUIREMENTS,
    *MEASURED_REQUIREMENTS,
)

CHANGES = {
    "increase": "Increase",
    "reduction": "Reduction",
    "new": "New",
    "discontinued": "Discontinued",
    "changed": "Changed rule",
    "text": "Text only",
    "moved": "Moved",
    "correction": "Correction",
    "reissued": "Reissued",
    "temporary": "Temporary",
}


def kind_name(kind: str) -> str:
    return KINDS.get(kind) or f"{kind.replace('_', ' ')} calls"


def period_name(period: str) -> str:
    return {"night": "night and weekend"}.get(period) or period.replace("_", "-")
