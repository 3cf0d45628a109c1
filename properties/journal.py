"""The journal of a long job: a line of JSON that describes the job, then one for each finished task."""

import json
import os
from pathlib import Path
from typing import Any

from kframed.reference.data.errors import InputError, located, printable

FORMAT = "kframed-journal/1"
Done = dict[tuple[Any, ...], Any]


def _header(job: Any) -> bytes:
    return json.dumps({"format": FORMAT, "job": job}).encode() + b"\n"


def _parse(data: bytes, job: Any) -> tuple[Done, int]:
    """The finished tasks, and the length of the whole lines. A kill may have torn the last line; it does not count."""
    whole = data.rfind(b"\n") + 1
    if not whole and _header(job).startswith(data):
        return {}, 0
    done: Done = {}
    for number, line in enumerate(data[:whole].splitlines() or [b"?"], 1):
        if not line.strip():
            continue
        try:
            entry = json.loads(line)
            if number > 1:
                done[tuple(entry["task"])] = entry["result"]
            elif (entry["format"], entry["job"]) != (FORMAT, json.loads(_header(job))["job"]):
                raise InputError("it is the journal of another job; use the same options, or another file")
        except (json.JSONDecodeError, UnicodeDecodeError, KeyError, TypeError, RecursionError):
            raise InputError(f"line {number}: this is not a {FORMAT} file") from None
    return done, whole


def read_journal(path: Path, job: Any) -> Done:
    with located(printable(str(path))):
        try:
            return _parse(path.read_bytes(), job)[0]
        except OSError as error:
            raise InputError(f"cannot read it: {error.strerror}") from None


class Journal:
    """Open for appending. A file that is not this job's journal is refused untouched."""

    def __init__(self, path: Path, job: Any) -> None:
        with located(printable(str(path))):
            try:
                self.done, whole = _parse(path.read_bytes() if path.exists() else b"", job)
                self._file = path.open("ab")
                self._file.truncate(whole)
            except OSError as error:
                raise InputError(f"cannot use it as a journal: {error.strerror}") from None
        if not whole:
            self._write(_header(job))

    def append(self, task: tuple[Any, ...], result: Any) -> None:
        self._write(json.dumps({"task": task, "result": result}).encode() + b"\n")

    def _write(self, line: bytes) -> None:
        self._file.write(line)
        self._file.flush()
        os.fsync(self._file.fileno())

    def close(self) -> None:
        self._file.close()
