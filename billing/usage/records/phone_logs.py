"""Android's XML backups and Google Voice's pages, as tables."""

import re
from collections.abc import Iterator, Sequence
from html.parser import HTMLParser
from xml.etree.ElementTree import ParseError
from zipfile import ZipFile, ZipInfo

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from .delimited import text_of
from .problems import MOST_ROWS, Unreadable, too_many_rows
from .tables import Row, Table

HEADINGS = ["Date", "Number", "Seconds", "Direction"]
BLOCK = 2**16
ANDROID_TYPES = {"1": "incoming", "2": "outgoing"}
# The app writes the emoji in a contact's name as surrogates, which XML forbids.
SURROGATE = re.compile(r"&#5[5-7]\d{3};")
VOICE_PAGE = re.compile(
    r"(?:^|[/ ])(Placed|Received|Missed|Voicemail) - \d{4}-[^/]*\.html$", re.IGNORECASE
)


class _Calls:
    """Takes each element from the parser as it opens, so that no tree is built."""

    def __init__(self) -> None:
        self.found: list[list[str]] = []
        self.depth = self.elements = 0

    def start(self, tag: str, values: dict[str, str]) -> None:
        if not self.elements and tag.lower() != "calls":
            raise Unreadable("it is XML or a web page, but not a backup of calls")
        self.depth, self.elements = self.depth + 1, self.elements + 1
        if self.depth > 10 or self.elements > MOST_ROWS + 1:
            raise Unreadable("its XML is nested too deeply") if self.depth > 10 else too_many_rows()
        if tag.lower() == "call":
            cells = [values.get(name, "") for name in ("date", "number", "duration")]
            self.found.append([*cells, ANDROID_TYPES.get(values.get("type", "").strip(), "missed")])

    def end(self, tag: str) -> None:
        self.depth -= 1


def android_table(data: bytes, name: str = "") -> Table:
    if (size := data.count(b"<call ")) > MOST_ROWS:
        raise too_many_rows()
    warnings: list[str] = []
    return Table(lambda: _android(data, warnings), size, name, "Android call backup", warnings)


def _android(data: bytes, warnings: list[str]) -> Iterator[Row]:
    yield 0, HEADINGS
    calls, text, count, idle = _Calls(), text_of(data), 0, 0
    parser = DefusedXMLParser(target=calls, forbid_dtd=True)
    block, fault = text.read(BLOCK).lstrip(), ""
    while block and not fault:
        try:
            parser.feed(SURROGATE.sub("", block + text.readline(BLOCK)))
        except DefusedXmlException:
            raise Unreadable("its XML declares a document type or entities") from None
        except ParseError as error:
            fault = f"is damaged at line {error.position[0]}"
        if (idle := 0 if calls.found else idle + 1) > 10:
            fault = "holds a long stretch with no calls"
        yield from enumerate(calls.found, count + 1)
        count, calls.found, block = count + len(calls.found), [], text.read(BLOCK)
    fault = fault or ("is cut short" if calls.depth else "")
    if fault and not count:
        raise Unreadable(f"its XML {fault}")
    if fault:
        warnings.append(f"The file {fault}, so nothing after call {count:,} was read.")


class _VoicePage(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.found: dict[str, str] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = dict(attrs)
        for name in (values.get("class") or "").split():
            self.found.setdefault(name, values.get("href" if tag == "a" else "title") or "")


def voice_table(archive: ZipFile, pages: Sequence[ZipInfo]) -> Table:
    """`pages` have names that match `VOICE_PAGE`."""
    rows = [(0, HEADINGS)]
    for number, member in enumerate(sorted(pages, key=lambda one: one.filename), 1):
        page = _VoicePage()
        with archive.open(member) as file:
            markup = file.read(BLOCK).decode(errors="replace")
        # Only these tags matter, and the parser is slow on the rest and strict about declarations.
        page.feed("".join(re.findall(r"<(?:a|abbr)\s[^<>]*>", markup)))
        cells = [page.found.get(name, "") for name in ("published", "tel", "duration")]
        rows.append((number, [*cells, VOICE_PAGE.findall(member.filename)[0]]))
    return Table(lambda: iter(rows), len(rows), source="Google Voice Takeout")
