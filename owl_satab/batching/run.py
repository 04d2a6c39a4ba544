"""A batch from start to end: find the files, skip those done, run the rest, record each."""

import os
import sys
from collections.abc import Callable, Iterable
from contextlib import closing
from hashlib import sha256
from typing import TYPE_CHECKING, Any

from owl_satab import installation
from owl_satab.batching import local, settings, targets
from owl_satab.batching.inputs import Entry, Inputs
from owl_satab.batching.protocol import Fields, Job, Outcome, Runner
from owl_satab.batching.results import FORMAT_VERSION, ResultsFile
from owl_satab.batching.resuming import EarlierRun, Standing
from owl_satab.batching.table import COLUMNS, write_csv
from owl_satab.budget import ProgressCallback
from owl_satab.errors import Error
from owl_satab.progress import ProgressBar

if TYPE_CHECKING:
    from owl_satab.batching.outputs import OutputFolder

Path = str | os.PathLike[str]
_COMPRESSION = 10  # About how far an ontology swells when it is gunzipped.


def batch(
    paths: Path | Iterable[Path],
    output: Path | None = None,
    *,
    task: str = "classify",
    jobs: int | None = None,
    timeout: float | None = None,
    memory: str | float | None = None,
    output_dir: Path | None = None,
    csv: Path | None = None,
    scheduler: str | None = None,
    progress: bool | ProgressCallback | None = None,
    **options: Any,
) -> list[dict[str, Any]]:
    """Run `task` on files, folders, globs and zip archives. Return one result for each file.

    A file that is broken, too hard or too large raises nothing: see its `status` and `reason`.
    Each result is appended to the JSON Lines file `output`, from which a later call resumes.
    `timeout` (seconds) and `memory` (megabytes, or a size such as "4G") are hard limits for each
    file. `output_dir` receives the classified ontologies, and `csv` a table. `scheduler` is the
    address of a Dask scheduler. `progress` and the other keywords are those of `Reasoner`.
    """
    from owl_satab.questions import progress_callback, warn_caller

    if jobs is not None and not (isinstance(jobs, int) and jobs > 0):
        raise ValueError(f"jobs must be a positive whole number, not {jobs!r}")
    run = Batch(
        [paths] if isinstance(paths, str | os.PathLike) else paths,
        settings.checked({"task": task, "timeout": timeout, "memory": memory, **options}),
        output,
        output_dir,
        csv,
    )
    return run.run(jobs, scheduler, progress_callback(progress), warn_caller)


class Batch:
    """Making one finds the files, and refuses a request that could harm them."""

    def __init__(
        self,
        paths: Iterable[Path],
        options: dict[str, Any],
        output: Path | None,
        output_dir: Path | None,
        csv: Path | None,
    ) -> None:
        if output_dir is not None and options.get("task") == "consistency":
            raise ValueError("an output folder needs the task classify or realize")
        _forget_archives()
        self._options = options
        self._output = os.devnull if output is None else os.fspath(output)
        self._csv = None if csv is None else os.fspath(csv)
        self._own_files = [os.fspath(path) for path in (output, csv) if path is not None]
        targets.check_names(self._own_files)
        own = self._own_files + ([] if output_dir is None else [os.fspath(output_dir)])
        given = [os.fspath(path) for path in paths]
        self.inputs = Inputs(given, filter(targets.holds_only_output, own))
        targets.check_apart(self._own_files, self.inputs)
        self._folder: OutputFolder | None = None
        if output_dir is not None:
            from owl_satab.batching import outputs

            self._folder = outputs.OutputFolder(os.fspath(output_dir), self.inputs)
        self.resumed = 0

    def run(
        self,
        count: int | None,
        scheduler: str | None,
        progress: ProgressCallback | None,
        warn: Callable[[str], None],
    ) -> list[Fields]:
        """Return a line for each input, in their order."""
        entries = self.inputs.entries
        try:
            with ResultsFile(self._output) as results:
                if self._folder is not None:
                    self._folder.create()
                earlier = EarlierRun(results.lines.copy(), self._options)
                lines = {place: earlier.line_of(entry) for place, entry in entries.items()}
                jobs = self._jobs(lines, earlier, results.lines)
                done = self.resumed = len(entries) - len(jobs)
                with closing(self._outcomes(jobs, count, scheduler, warn)) as outcomes:
                    for ended in outcomes:
                        if ended is not None:
                            place = ended[0]["location"]
                            if ended[1].fields is None:
                                self.resumed += 1
                            else:
                                old, line = lines[place], self._line(*ended, earlier)
                                results.append(line, old["location"] if old else None)
                                lines[place] = line
                            done += 1
                        if progress is not None:
                            progress("files", done, len(entries))
                finished = [line for line in lines.values() if line is not None]
                if self._csv is not None:
                    write_csv(self._csv, finished)
                return finished
        finally:
            _forget_archives()
            if isinstance(progress, ProgressBar):
                progress.clear()

    def _jobs(
        self, lines: dict[str, Fields | None], earlier: EarlierRun, recorded: dict[str, Fields]
    ) -> list[Job]:
        """Return what is left to do. Large files go first, so that none is left to run alone."""
        names: dict[str, str] = {}
        if self._folder is not None:
            ours = {line["location"] for line in lines.values() if line}
            others = [line for place, line in recorded.items() if place not in ours]
            reserved = [line["output"] for line in others if line.get("output")]
            reserved += map(self._folder.name_of, self._own_files)
            names = self._folder.names(reserved)
        jobs: list[Job] = []
        for entry in sorted(self.inputs.entries.values(), key=_weight, reverse=True):
            unless = None
            name = names.get(entry.location)
            if (line := lines[entry.location]) and self._has_output(line, name, earlier):
                standing = earlier.standing(entry, line)
                if standing is Standing.HOLDS:
                    continue
                if standing is Standing.IN_DOUBT:
                    unless = line.get("dependencies", {})
            jobs.append(
                Job(
                    location=entry.location,
                    archive=entry.archive,
                    size=entry.size,
                    options=self._options,
                    output=name,
                    unless=unless,
                    answers=None,
                )
            )
        return jobs

    def _has_output(self, line: Fields, name: str | None, earlier: EarlierRun) -> bool:
        if self._folder is None or name is None or line["status"] != "ok":
            return True
        digest = earlier.digest(None, os.path.join(self._folder.path, name))
        return line.get("output") == name and line.get("output_sha256", "") == digest

    def _outcomes(
        self, jobs: list[Job], count: int | None, scheduler: str | None, warn: Callable[[str], None]
    ) -> Runner:
        readable = []
        for job in jobs:
            if problem := self.inputs.entries[job["location"]].problem:
                yield job, Outcome({"status": "error", "reason": f"{job['location']}: {problem}"})
            else:
                readable.append(job)
        if scheduler is None:
            yield from local.run(readable, count)
        elif readable:
            from owl_satab.batching import cluster

            yield from cluster.run(readable, count, scheduler, warn)

    def _line(self, job: Job, outcome: Outcome, earlier: EarlierRun) -> Fields:
        """The ontology is saved before its line is, so that a line never promises too much."""
        entry = self.inputs.entries[job["location"]]
        line: Fields = {"format_version": FORMAT_VERSION, **dict.fromkeys(COLUMNS), "seconds": 0.0}
        line.update(outcome.fields or {}, path=entry.path)
        if line["sha256"] is None:
            line["sha256"] = earlier.digest(entry.archive, entry.location)
        if outcome.document is not None:
            assert self._folder is not None and job["output"] is not None
            try:
                self._folder.write(job["output"], outcome.document)
                digest = sha256(outcome.document).hexdigest()
                line.update(output=job["output"], output_sha256=digest)
            except Error as error:
                line.update(status="error", reason=str(error), retry=True)
        if line["reason"] is not None:
            line["reason"] = line["reason"].replace(entry.location, entry.path)
        line.update(location=entry.location, options=self._options, version=installation.VERSION)
        return line


def _weight(entry: Entry) -> int:
    return entry.size * (_COMPRESSION if entry.path.endswith(".gz") else 1)


def _forget_archives() -> None:
    """Close them: they may change before the next batch."""
    if archives := sys.modules.get("owl_satab.batching.archives"):
        archives.opened.cache_clear()
