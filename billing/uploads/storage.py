"""An upload's file and records, in and out of the database."""

import io
import zlib
from collections.abc import Callable
from dataclasses import replace
from threading import BoundedSemaphore
from typing import Any

import numpy as np
from django.db import transaction
from django.http import Http404

from billing.models import Piece, Upload
from billing.usage.records import Ambiguous, Answers, Question, Records, Unmapped, read
from billing.usage.records.reading import RECORD
from billing.usage.records.zones import STATE_ZONES, ZONES

from .memory import make_room

PIECE_BYTES = 8 * 2**20
# The largest files take several hundred megabytes each to read.
_readers = BoundedSemaphore(2)


def file_of(upload: Upload) -> bytes:
    return _joined(upload, "file")


def records_of(upload: Upload) -> Records:
    return Records(np.frombuffer(_joined(upload, "records"), RECORD), **upload.outcome)


def answers_for(upload: Upload, given: dict[str, Any]) -> Answers:
    return replace(Answers(STATE_ZONES[upload.state][0]), **given)


def first_reading(upload: Upload, file: Callable[[], bytes]) -> None:
    """Raises `Unreadable`, unless naming the columns could help."""
    with _readers:
        data = file()
        try:
            outcome, rows = _read(upload, data, upload.answers)
        except Unmapped as error:
            outcome, rows = {"unmapped": str(error)}, b""
        _save(upload, upload.answers, outcome, file=data, records=rows)


def read_again(upload: Upload, answers: dict[str, Any]) -> None:
    """Raises `Unreadable`, and then leaves the upload as it was."""
    with _readers:
        outcome, rows = _read(upload, file_of(upload), answers)
        _save(upload, answers, outcome, records=rows)


def _read(upload: Upload, data: bytes, answers: dict[str, Any]) -> tuple[dict[str, Any], bytes]:
    stored, zones = Upload.objects.filter(pk=upload.pk), STATE_ZONES[upload.state]
    questions = []
    make_room(len(data))
    if len(zones) > 1 and "zone" not in answers:
        text = "Your state has two time zones. Which are you in?"
        questions.append(Question("zone", text, {zone: ZONES[zone] for zone in zones}))
    try:
        records = read(
            data, answers_for(upload, answers), lambda done: stored.update(progress=done)
        )
    except Ambiguous as error:
        return {"questions": [*questions, *error.questions]}, b""
    finally:
        stored.update(progress=None)
    if questions:
        return {"questions": questions}, b""
    return {name: v for name, v in vars(records).items() if name != "rows"}, records.rows.tobytes()


def _save(upload: Upload, answers: dict[str, Any], outcome: dict[str, Any], **held: bytes) -> None:
    if "questions" in outcome:
        # As pairs, because PostgreSQL does not keep the order of an object's keys.
        outcome = {"questions": [(*q[:2], list(q.choices.items())) for q in outcome["questions"]]}
    pieces = [
        Piece(upload=upload, of=name, data=zlib.compress(data[start : start + PIECE_BYTES], 1))
        for name, data in held.items()
        for start in range(0, len(data), PIECE_BYTES)
    ]
    with transaction.atomic():
        if not Upload.objects.filter(pk=upload.pk).update(answers=answers, outcome=outcome):
            raise Http404  # it was deleted while it was being read
        upload.pieces.filter(of__in=held).delete()
        Piece.objects.bulk_create(pieces, batch_size=1)


def _joined(upload: Upload, name: str) -> bytes:
    pieces = upload.pieces.filter(of=name).order_by("id").values_list("data", flat=True)
    make_room(sum(map(len, pieces)))
    if not pieces:
        raise Http404
    joined = io.BytesIO()
    joined.writelines(map(zlib.decompress, pieces))
    return joined.getvalue()
