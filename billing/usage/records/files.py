"""The tables in a file, whatever it is called: its first bytes say what it is."""

import gzip
import io
import subprocess
import sys
import zlib
from pathlib import PurePosixPath
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from . import workbook_process
from .delimited import SPARE_ROWS, delimited_table, text_of
from .phone_logs import VOICE_PAGE, android_table, voice_table
from .problems import MOST_BYTES, MOST_ROWS, TooLarge, Unreadable, too_large, too_many_rows
from .tables import Table, printable

MOST_MEMBERS = 200_000
MOST_TABLES = 60
WORKBOOK_SECONDS = 180
WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
TABLE_ENDINGS = {".csv", ".tsv", ".txt", ".xml", ".xlsx", ".xls", ".ods", ""}
ZIP, GZIP, OLD_EXCEL = b"PK", b"\x1f\x8b", b"\xd0\xcf\x11\xe0"
DAMAGED = (BadZipFile, zlib.error, EOFError, OSError, NotImplementedError, OverflowError)
EXPANDS = "expands to more than"


def tables_in(data: bytes) -> list[Table]:
    """One for each sheet of a workbook or file of an archive. None is empty."""
    if len(data) > MOST_BYTES:
        raise too_large()
    try:
        tables = _tables(data, "")
    except Unreadable:
        raise
    except (*DAMAGED, ValueError):
        raise Unreadable("it is a damaged archive or workbook; download it again") from None
    if sum(table.size for table in tables) > MOST_ROWS + SPARE_ROWS:
        raise too_many_rows()
    if not (filled := [table for table in tables if table.head]):
        raise Unreadable("it is empty")
    return filled


def _tables(data: bytes, name: str) -> list[Table]:
    if data.startswith(b"%PDF"):
        raise Unreadable("it is a PDF; ask your carrier’s site for the calls as CSV or Excel")
    if data.startswith((ZIP + b"\3\4", ZIP + b"\5\6")):
        return _zipped(data, name)
    if data.startswith(OLD_EXCEL):
        return _sheets(data)
    if data.startswith(GZIP) and not name:
        data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MOST_BYTES + 1)
        if len(data) > MOST_BYTES:
            raise too_large(EXPANDS)
    if text_of(data).read(200).lstrip().startswith("<"):
        return [android_table(data, name)]
    return [delimited_table(data, name)]


def _zipped(data: bytes, name: str) -> list[Table]:
    if data.count(ZIP + b"\1\2") > MOST_MEMBERS:
        raise Unreadable(f"it holds more than {MOST_MEMBERS:,} files")
    archive = ZipFile(io.BytesIO(data))
    members = archive.infolist()
    if sum(one.file_size for one in members) > MOST_BYTES:
        raise too_large(EXPANDS)
    if any(one.flag_bits & 1 for one in members):
        raise Unreadable("it is locked with a password; save it without one")
    if any(one.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for one in members):
        raise Unreadable("it is packed in an unusual way; unpack it and send the file inside")
    if WORKBOOK_PARTS & set(archive.namelist()):
        return _sheets(data)
    if name:
        raise Unreadable("it is an archive inside an archive; unpack it first")
    members = [one for one in members if not _clutter(one)]
    if pages := [one for one in members if VOICE_PAGE.search(one.filename)]:
        return [voice_table(archive, pages)]
    return _members(archive, [one for one in members if _ending(one) in TABLE_ENDINGS])


def _ending(member: ZipInfo) -> str:
    return PurePosixPath(member.filename).suffix.lower()


def _clutter(member: ZipInfo) -> bool:
    return not member.file_size or PurePosixPath(member.filename).name.startswith(".")


def _members(archive: ZipFile, members: list[ZipInfo]) -> list[Table]:
    if not 0 < len(members) <= MOST_TABLES:
        raise Unreadable(f"the archive must hold from 1 to {MOST_TABLES} CSV, Excel or XML files")
    tables: list[Table] = []
    faults, room = [], MOST_BYTES
    for member in members:
        with archive.open(member) as file:
            # With a size, no more is unpacked than the archive owned up to.
            data = file.read(member.file_size)
        if data.startswith(ZIP + b"\3\4"):
            room -= sum(one.file_size for one in ZipFile(io.BytesIO(data)).infolist())
        if (room := room - len(data)) < 0:
            raise too_large(EXPANDS)
        name = printable(PurePosixPath(member.filename).name, 80)
        try:
            tables += [table for table in _tables(data, name or "file") if table.head]
        except TooLarge:
            raise
        except Unreadable as fault:
            faults.append(f"{name}: {fault}")
    if faults and not tables:
        raise Unreadable(faults[0])
    for table in tables[:1]:
        table.warnings.extend(f"Left out {fault}." for fault in faults)
    return tables


def _sheets(data: bytes) -> list[Table]:
    command = [sys.executable, "-P", workbook_process.__file__, str(MOST_BYTES)]
    try:
        run = subprocess.run(command, input=data, capture_output=True, timeout=WORKBOOK_SECONDS)
    except subprocess.TimeoutExpired:
        raise Unreadable("the workbook takes too long to open; save it as CSV") from None
    if run.returncode == workbook_process.TOO_LARGE:
        raise too_large(EXPANDS)
    if run.returncode == workbook_process.LOCKED:
        raise Unreadable("the workbook is locked with a password; save it without one")
    if run.returncode:
        raise Unreadable("the workbook is damaged or too large to open; save it as CSV")
    sheets = run.stdout.split(workbook_process.NEW_SHEET.encode())[1:]
    if len(sheets) > MOST_TABLES:
        raise Unreadable(f"the workbook has more than {MOST_TABLES} sheets")
    named = (sheet.partition(b"\n") for sheet in sheets)
    return [delimited_table(rows, printable(name.decode(), 80)) for name, _, rows in named]
