"""Decides which lines of an earlier run still hold."""

import os
from enum import Enum, auto
from functools import cache
from typing import Any

from owl_satab.batching.inputs import Entry
from owl_satab.batching.protocol import STATUSES, Fields
from owl_satab.batching.settings import limits_of
from owl_satab.batching.store import Store
from owl_satab.formats.locations import is_remote


class Standing(Enum):
    HOLDS = auto()
    STALE = auto()
    # Only reading the file again can tell whether its imports are still the same documents.
    IN_DOUBT = auto()


class EarlierRun:
    def __init__(self, lines: dict[str, Fields], options: dict[str, Any]) -> None:
        self._by_location = lines
        self._by_path = {line["path"]: line for line in lines.values()}
        self._options = options
        limits = limits_of(options)
        # Many files may share an import.
        self.digest = cache(lambda archive, path: Store(archive, limits).digest(path))
        self._folder_digest = cache(lambda archive, at: Store(archive, limits).folder_digest(at))

    def line_of(self, entry: Entry) -> Fields | None:
        """Know a file by its location; or by its path as given, if the tree has moved."""
        if line := self._by_location.get(entry.location):
            return line
        line = self._by_path.get(entry.path)
        if line is None or line.get("sha256") == self.digest(entry.archive, entry.location):
            return line
        old = line["location"]
        if entry.archive is not None:
            old = old.removesuffix(entry.location[len(entry.archive) :])
        return None if os.path.lexists(old) else line

    def standing(self, entry: Entry, line: Fields) -> Standing:
        if line.get("retry") or line["status"] not in STATUSES or line["options"] != self._options:
            return Standing.STALE
        if line.get("sha256") is None or line["sha256"] != self.digest(
            entry.archive, entry.location
        ):
            return Standing.STALE

        def beside(name: str) -> str:
            return os.path.normpath(os.path.join(os.path.dirname(entry.location), name))

        standing = Standing.HOLDS
        for name, digest in line.get("dependencies", {}).items():
            if is_remote(name):
                standing = Standing.IN_DOUBT
            elif digest != self.digest(entry.archive, beside(name)):
                return Standing.STALE
        for name, digest in line.get("searched", {}).items():
            if digest != self._folder_digest(entry.archive, beside(name)):
                standing = Standing.IN_DOUBT
        return standing
