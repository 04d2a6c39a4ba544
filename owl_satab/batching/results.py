"""The results file: JSON Lines, appended to as files finish.

A new line for a file is appended like any other, and the old one is dropped only afterwards, when
the file is closed. So a kill loses nothing, and in between a file's last line is the one to count.
"""

import codecs
import errno
import json
import os
import stat
import sys
from contextlib import suppress
from typing import BinaryIO, Final

from owl_satab.batching.protocol import Fields
from owl_satab.errors import Error
from owl_satab.formats.saving import write_atomically

FORMAT_VERSION: Final = 1
OPENING: Final = b'{"format_version": 1, "path": "'
_REQUIRED: Final = {"path": str, "location": str, "status": str, "options": dict}


class ResultsFile:
    """A context manager. While it is open, no other run can open the same file."""

    def __init__(self, path: str) -> None:
        self._path = path
        self.lines: dict[str, Fields] = {}  # By location.
        self._texts: dict[str, bytes] = {}  # Each as it stands in the file, whatever was added.
        self._has_old_lines = False
        # A pipe or a device is only written to.
        self._is_regular = not os.path.exists(path) or stat.S_ISREG(os.stat(path).st_mode)
        try:
            self._file = _open_alone(path) if self._is_regular else open(path, "ab")  # noqa: SIM115
        except OSError as error:
            raise self._write_error(error) from None
        try:
            if self._is_regular:
                self._read()
        except BaseException:
            self._file.close()
            raise

    def __enter__(self) -> "ResultsFile":
        return self

    def __exit__(self, *_: object) -> None:
        if self._file.closed:
            return
        with self._file:
            if self._is_regular:
                os.fsync(self._file.fileno())
            if self._is_regular and self._has_old_lines:
                if sys.platform == "win32":  # It replaces no file that is open.
                    self._file.close()
                write_atomically(self._path, b"".join(self._texts.values()), is_sole_writer=True)

    def append(self, line: Fields, superseded: str | None = None) -> None:
        """`superseded` is the location under which the file was known, if it has moved."""
        if superseded not in (None, line["location"]):
            line = {**line, "moved_from": superseded}
        text = json.dumps(line).encode() + b"\n"
        try:
            self._file.write(text)
            self._file.flush()
        except OSError as error:
            with suppress(OSError):  # Closing tries the same write again.
                self._file.close()
            raise self._write_error(error) from None
        self._keep(line, text)

    def _write_error(self, error: OSError) -> Error:
        return Error(f"{self._path}: cannot write: {error.strerror or error}")

    def _keep(self, line: Fields, text: bytes) -> None:
        moved_from = line.get("moved_from")
        if moved_from in self.lines and self.lines[moved_from]["path"] == line["path"]:
            del self.lines[moved_from], self._texts[moved_from]
            self._has_old_lines = True
        self._has_old_lines |= line["location"] in self.lines
        self.lines[line["location"]] = line
        self._texts[line["location"]] = text

    def _read(self) -> None:
        """Change nothing until the whole file is known to be ours."""
        self._file.seek(0)
        size = 0
        for number, text in enumerate(self._file, 1):
            content = text.removeprefix(codecs.BOM_UTF8).strip(b"\0 \t\r\n")
            line = self._parse(content, number) if content else None
            is_whole = text.endswith(b"\n")
            if line is not None:
                self._keep(line, content + b"\n")
            elif content and (is_whole or not self._may_be_cut_short(content)):
                raise Error(
                    f"{self._path}:{number}: not a line of batch results, so the file is left"
                    " as it is; choose another output"
                )
            if not is_whole and line is None:
                self._file.truncate(size)
                break
            if not is_whole:
                self._file.write(b"\n")
                break
            size += len(text)
        self._file.flush()

    def _parse(self, content: bytes, number: int) -> Fields | None:
        try:
            line = json.loads(content)
        except (ValueError, RecursionError):
            return None
        version = line.get("format_version") if isinstance(line, dict) else None
        if isinstance(version, int) and version > FORMAT_VERSION:
            raise Error(f"{self._path}:{number}: format version {version} needs a later owl-satab")
        if version == FORMAT_VERSION and all(
            isinstance(line.get(key), kind) for key, kind in _REQUIRED.items()
        ):
            return dict(line)
        return None

    def _may_be_cut_short(self, content: bytes) -> bool:
        opening = b"{" if self.lines else OPENING
        return b"\r" not in content and content[: len(opening)] == opening[: len(content)]


def _open_alone(path: str) -> BinaryIO:
    while True:
        file = open(path, "a+b")  # noqa: SIM115
        if not _lock(file):
            file.close()
            raise Error(f"{path}: another batch is writing to this file")
        # A run that has just ended may have put a new file in the place of the one now locked.
        if os.path.samestat(os.fstat(file.fileno()), os.stat(path)):
            return file
        file.close()


def _lock(file: BinaryIO) -> bool:
    """The system frees the lock when the process dies, so none is ever stale."""
    try:
        if sys.platform == "win32":
            import msvcrt

            file.seek((1 << 31) - 2)  # Far beyond the lines, which others may go on reading.
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return error.errno not in (errno.EAGAIN, errno.EACCES)  # Some network disks have no locks.
    return True
