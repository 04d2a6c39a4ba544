"""Each reader must find the logic that the OWL API, or the suite's own translation, found."""

import gzip
import json

import pytest

from owl_satab.formats.functional import reader as functional
from owl_satab.formats.functional.writer import render
from owl_satab.formats.limits import Limits
from owl_satab.formats.loading import load
from owl_satab.syntax import kinds
from owl_satab.syntax.kinds import Sort
from owl_satab.syntax.ontology import signature
from owl_satab.syntax.terms import Term, subterms
from owl_satab.syntax.vocabulary import NOTHING, RDFS_LITERAL, THING

CASES = [
    *("corpus/bfo-2020", "corpus/taxon-unions", "corpus/ore-t-cell"),  # Functional syntax.
    *("corpus/galen", "corpus/roberts-family"),  # OWL/XML.
    "corpus/oeo",  # Manchester syntax.
    *("corpus/eco", "corpus/envo", "corpus/so"),  # OBO.
    *(
        "dl98/datamont-gcis-cd",
        "dl98/datamont-roles",
        "dl98/embassi-3",
        "dl98/modkit",
        "dl98/platt",
    ),
]
CONNECTIVES = (kinds.OBJECT_INTERSECTION_OF, kinds.OBJECT_UNION_OF)


def canonical(axioms):
    """Return the logical axioms as a set, with operands sorted where their order means nothing."""
    logical = [x for x in axioms if x.kind.sort == Sort.AXIOM and x.kind is not kinds.DL_SAFE_RULE]
    done = {}
    for term in subterms(logical):
        kind, args = term.kind, [done[part] for part in term.args]
        is_set = kind.shape[1:] in ("+", "*") and kind is not kinds.OBJECT_PROPERTY_CHAIN
        if is_set or kind is kinds.INVERSE_OBJECT_PROPERTIES:
            args = sorted(set(args), key=hash)
        elif kind.shape[1:] in ("Cr*p*", "C*", "f+"):
            args[1:] = sorted(args[1:], key=hash)
        if kind.shape.startswith("#") and args[-1] in (THING, RDFS_LITERAL):
            args.pop()
        text = "" if kind is kinds.ANONYMOUS_INDIVIDUAL else term.text
        is_trivial = kind in CONNECTIVES and len(args) == 1
        done[term] = args[0] if is_trivial else Term(kind, tuple(args), text)
    return {done[axiom] for axiom in logical}


def differences(folder):
    source = json.loads((folder / "case.json").read_text()).get("source", "source.tkb")
    ontology = load(str(folder / source))
    found = [axiom for document in ontology.closure() for axiom in document.core_axioms]
    text = gzip.decompress((folder / "logic.ofn.gz").read_bytes()).decode()
    expected = functional.read(text, "logic.ofn", Limits()).axioms
    ours, theirs = (
        canonical(axioms) | set(signature(axioms)[kinds.CLASS]) | {THING, NOTHING}
        for axioms in (found, expected)
    )
    return [
        *sorted("extra: " + render(term) for term in ours - theirs),
        *sorted("missing: " + render(term) for term in theirs - ours),
        *(f"ignored: {what}" for document in ontology.closure() for what in document.ignored),
    ]


@pytest.mark.parametrize("case", CASES)
def test_the_logic_is_that_of_the_reference(shared, case):
    assert differences(shared / case) == []
