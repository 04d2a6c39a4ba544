"""Loads an ontology, in any syntax, with its imports."""

import gc
import os
from collections.abc import Callable, Iterable

from owl_satab.formats.decoding import read_file
from owl_satab.formats.documents import Document, finish, read_document
from owl_satab.formats.options import LoadOptions
from owl_satab.syntax.ontology import Ontology
from owl_satab.syntax.terms import Term

__all__ = ["LoadOptions", "load", "load_bytes"]


def load(
    path: str | os.PathLike[str], options: LoadOptions | None = None, declared: Iterable[Term] = ()
) -> Ontology:
    """Read a file and its imports closure. `declared` holds entities known from elsewhere."""
    source = os.fspath(path)
    chosen = options or LoadOptions()
    return _load(
        lambda: read_document(read_file(source, chosen.limits), source, chosen),
        os.path.dirname(source) or os.curdir,
        chosen,
        declared,
    )


def load_bytes(
    data: bytes, name: str, options: LoadOptions | None = None, declared: Iterable[Term] = ()
) -> Ontology:
    """Read a document that lies in no folder; `name` stands for it in messages."""
    chosen = options or LoadOptions()
    return _load(lambda: read_document(data, name, chosen), None, chosen, declared)


def _load(
    read_root: Callable[[], Document],
    folder: str | None,
    options: LoadOptions,
    declared: Iterable[Term],
) -> Ontology:
    # Reading makes millions of objects and no cycles, so collecting would only cost time.
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        documents = [read_root()]
        if documents[0].ontology.imports:
            from owl_satab.formats.imports import imports_closure

            documents = imports_closure(documents[0], folder, options)
        return finish(documents, options, declared)
    finally:
        if was_collecting:
            gc.enable()
