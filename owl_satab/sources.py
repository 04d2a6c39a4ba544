"""Reads whatever a Python caller gives as an ontology."""

import os
import sys
from collections.abc import Iterable

from owl_satab.formats.loading import LoadOptions, load
from owl_satab.syntax.ontology import Ontology
from owl_satab.syntax.terms import Term

_EXTENSIONS = (".owl", ".rdf", ".ttl", ".nt", ".owx", ".ofn", ".omn", ".obo", ".jsonld", ".gz")


def is_instance(value: object, library: str, *class_names: str) -> bool:
    """Test for another library's classes without importing it: if it made `value`, it is loaded."""
    module = sys.modules.get(library)
    return module is not None and isinstance(value, tuple(getattr(module, n) for n in class_names))


def is_owlready2(source: object) -> bool:
    parts = source if isinstance(source, list) and source else [source]
    return all(is_instance(part, "owlready2", "Ontology", "World") for part in parts)


def is_rdflib(source: object) -> bool:
    return is_instance(source, "rdflib", "Graph")


def is_file_name(written: str) -> bool:
    """Tell a path from a Manchester axiom, so that a missing file is reported as one."""
    is_one_word = len(written.split()) == 1
    return is_one_word or written.lower().endswith(_EXTENSIONS) or os.path.exists(written)


def read(source: object, options: LoadOptions, declared: Iterable[Term] = ()) -> Ontology:
    if isinstance(source, Ontology):
        return source
    if isinstance(source, str | os.PathLike):
        return load(source, options, declared)
    if is_owlready2(source):
        from owl_satab.adapters import owlready2_source

        return owlready2_source.read(source, options)
    if is_rdflib(source):
        from owl_satab.adapters import rdflib_source

        return rdflib_source.read(source, options, declared)
    raise TypeError(
        "expected a path, an owlready2 Ontology or World, or an rdflib Graph,"
        f" not {type(source).__name__}"
    )
