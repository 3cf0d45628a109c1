"""The journal of a long job: a line of JSON that describes the job, then one for each finished task."""

import codecs
import json
import os
import sys
import zlib
from importlib.metadata import version
from pathlib import Path
from typing import Any

from kframed.reference.data.errors import InputError, located, printable

FORMAT = "kframed-journal/1"
UTF_16 = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
Done = dict[tuple[Any, ...], Any]


def _header(job: Any) -> bytes:
    return json.dumps({"format": FORMAT, "version": version("kframed"), "job": job}).encode() + b"\n"


def _entry(task: Any, result: Any) -> dict[str, Any]:
    return {"task": task, "result": result, "crc": zlib.crc32(json.dumps([task, result]).encode())}


def _parse(data: bytes, job: Any) -> tuple[Done, int]:
    """The finished tasks, and the length of the whole lines. A kill may have torn the last line; it does not count."""
    whole = data.rfind(b"\n") + 1
    if not whole and _header(job).startswith(data):
        return {}, 0
    done: Done = {}
    lines = [(number, line) for number, line in enumerate(data[:whole].splitlines(), 1) if line.strip()]
    for i, (number, line) in enumerate(lines or [(1, b"?")]):
        try:
            entry = json.loads(line)
            if i:
                done[tuple(entry["task"])] = entry["result"]
            elif entry["format"] != FORMAT:
                raise KeyError
            sound = entry == (_entry(entry["task"], entry["result"]) if i else json.loads(_header(job)))
        except (ValueError, KeyError, TypeError, RecursionError):
            raise InputError(f"line {number}: this is not a {FORMAT} file") from None
        if not sound and i:
            raise InputError(f"line {number} is damaged; delete it, and its task will run again")
        if not sound:
            raise InputError("it is the journal of another job or version; use the same options, or another file")
    return done, whole


def read_journal(path: Path, job: Any) -> Done:
    with located(printable(str(path))):
        try:
            data = path.read_bytes()
        except OSError as error:
            raise InputError(f"cannot read it: {error.strerror}") from None
        return _parse(data.decode("utf-16", "replace").encode() if data.startswith(UTF_16) else data, job)[0]


class Journal:
    """Open for appending, by one run at a time. A file that is not this job's journal is refused untouched."""

    def __init__(self, path: Path, job: Any) -> None:
        self._place = printable(str(path))
        try:
            if path.exists() and not path.is_file():
                raise InputError(f"{self._place}: a journal must be a regular file")
            self._file = path.open("a+b", buffering=0)
        except OSError as error:
            raise InputError(f"{self._place}: cannot use it as a journal: {error.strerror}") from None
        try:
            with located(self._place):
                self._lock()
                self._file.seek(0)
                data = self._file.readall()
                if data.startswith(UTF_16):
                    raise InputError("cannot append to UTF-16; merge this file into a new journal")
                self.done, whole = _parse(data, job)
            self._file.truncate(whole)
            if not whole:
                self._write(_header(job))
        except BaseException:
            self.close()
            raise

    def _lock(self) -> None:
        if sys.platform != "win32":
            try:
                os.lockf(self._file.fileno(), os.F_TLOCK, 0)  # ends with the process, and workers do not inherit it
            except (BlockingIOError, PermissionError):
                raise InputError("another run is writing this journal; give each shard its own") from None
            except OSError as error:
                raise InputError(f"cannot lock it: {error.strerror}") from None

    def append(self, task: tuple[Any, ...], result: Any) -> None:
        self._write(json.dumps(_entry(task, result)).encode() + b"\n")

    def _write(self, line: bytes) -> None:
        try:
            while line:
                line = line[self._file.write(line) :]
            os.fsync(self._file.fileno())
        except OSError as error:
            raise InputError(f"{self._place}: cannot write it: {error.strerror}") from None

    def close(self) -> None:
        self._file.close()
