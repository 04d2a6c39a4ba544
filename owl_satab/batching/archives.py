"""A zip archive as a folder: its members have paths that lead through it. Nothing is unpacked."""

import os
import zipfile
from functools import lru_cache

from owl_satab.errors import ParseError
from owl_satab.formats.limits import Limits, exceeded


class Archive:
    def __init__(self, path: str) -> None:
        try:
            self._zip = zipfile.ZipFile(path)
        except Exception as error:  # Damage surfaces as errors of many kinds.
            raise ParseError(f"not a readable zip archive ({error})", path) from None
        self.members: dict[str, zipfile.ZipInfo] = {}
        self.folders: dict[str, list[str]] = {}
        repeats: dict[str, int] = {}
        for member in self._zip.infolist():
            if member.filename.endswith(("/", "\\")):
                continue
            location = plain = os.path.join(path, *_harmless_parts(member.filename))
            while location in self.members:
                repeats[plain] = repeats.get(plain, 1) + 1
                location = numbered(plain, repeats[plain])
            self.members[location] = member
            self.folders.setdefault(os.path.dirname(location), []).append(location)

    def read(self, location: str, limits: Limits) -> bytes:
        if (member := self.members.get(location)) is None:
            raise ParseError("no such file", location)
        if member.file_size > (allowed := limits.unzipped_size(member.compress_size)):
            raise exceeded(location, "bytes after unzipping", allowed)
        if member.flag_bits & 1:
            raise ParseError("this member of the archive is encrypted", location)
        try:
            with self._zip.open(member) as file:
                return file.read(member.file_size + 1)  # Unbounded, it would trust the size.
        except MemoryError:
            raise
        except Exception as error:
            raise ParseError(f"cannot be unzipped ({error})", location) from None


opened = lru_cache(maxsize=32)(Archive)


def numbered(path: str, number: int) -> str:
    """Turn `a/b.owl.gz` into `a/b~2.owl.gz`."""
    folder, name = os.path.split(path)
    stem, dot, extensions = name.partition(".")
    return os.path.join(folder, f"{stem}~{number}{dot}{extensions}")


def _harmless_parts(name: str) -> list[str]:
    """Whatever a member calls itself, these parts lead only downwards."""
    parts = [part for part in name.replace("\\", "/").split("/") if part not in ("", ".")]
    if os.name == "nt":
        parts = [part.replace(":", "_") for part in parts]
    return [part if part.strip(". ") else "_" * len(part) for part in parts] or ["_"]
