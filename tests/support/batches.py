"""Small corpora, and batches run as processes."""

import json
import os
import subprocess
import sys
import time
import zipfile
from contextlib import contextmanager, suppress
from itertools import combinations
from pathlib import Path

import psutil

import owl_satab

ENVIRONMENT = {**os.environ, "PYTHONPATH": str(Path(owl_satab.__file__).parent.parent)}
PYTHON = [sys.executable, "-P"]
MEASURED = ("seconds", "peak_memory_mb")


def ontology(axioms="SubClassOf(:A :B)", name="urn:o", imports=()):
    header = "".join(f"Import(<{iri}>) " for iri in imports)
    return f"Prefix(:=<urn:t:>) Ontology(<{name}> {header}{axioms})"


def chain(length, **header):
    """Its line has `length` as its count of parents."""
    return ontology(" ".join(f"SubClassOf(:C{n} :C{n + 1})" for n in range(length)), **header)


def _pigeons(count):
    pigeons, holes = range(count), range(count - 1)
    axioms = [
        f"SubClassOf(:G ObjectUnionOf({' '.join(f':p{p}h{h}' for h in holes)}))" for p in pigeons
    ]
    for hole in holes:
        axioms += [
            f"DisjointClasses(:p{p}h{hole} :p{q}h{hole})" for p, q in combinations(pigeons, 2)
        ]
    return ontology(" ".join(axioms))


HARD = _pigeons(15)  # Resolution cannot refute it in any bearable time.
INCONSISTENT = ontology("ClassAssertion(owl:Nothing :a)")


def write(files, folder="."):
    for name, content in files.items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())


def write_zip(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)


def read_lines(path="r.jsonl"):
    return [json.loads(text) for text in Path(path).read_text().splitlines()]


def column(lines, key):
    """Map each path to one field. No path may have two lines."""
    found = {Path(line["path"]).as_posix(): line[key] for line in lines}
    assert len(found) == len(lines)
    return found


def unmeasured(lines):
    kept = ({key: line[key] for key in line if key not in MEASURED} for line in lines)
    return sorted(kept, key=lambda line: line["path"])


def tree(folder):
    paths = filter(Path.is_file, Path(folder).rglob("*"))
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.005)
    return value


@contextmanager
def started(*words, **keywords):
    """Run Python. Whatever the test does, the process and its children end with the block."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, "env": ENVIRONMENT}
    with psutil.Popen([*PYTHON, *map(str, words)], **pipes | keywords) as process:
        try:
            yield process
        finally:
            with suppress(psutil.NoSuchProcess):
                for each in [process, *process.children(recursive=True)]:
                    with suppress(psutil.NoSuchProcess):
                        each.kill()


def batch_process(*words, **keywords):
    return started("-m", "owl_satab", "batch", *words, **keywords)


def busy_worker(parent):
    """Wait until a worker below `parent` has been given a hard file, and return it."""

    def find():
        for child in parent.children(recursive=True):
            with suppress(psutil.NoSuchProcess):
                if "batching.serving" in " ".join(child.cmdline()) and child.cpu_times().user > 0.5:
                    return child
        return None

    return wait_for(find)


def has_ended(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
