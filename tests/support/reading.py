"""What the tests of the readers share."""

import re

from random_documents import mutations

from owl_satab.errors import LimitExceeded, ParseError
from owl_satab.formats.functional import writer
from owl_satab.syntax import kinds
from owl_satab.syntax.kinds import Sort


def brief(term):
    """Return a term in functional syntax, with each IRI cut to its last part."""
    return re.sub(r"<(?:[^<>]*[#/])?([^<>]*)>", r"\1", writer.render(term))


def logic(ontology):
    return {brief(axiom) for axiom in ontology.axioms if axiom.kind.sort == Sort.AXIOM}


def annotation_axioms(ontology):
    others = [axiom for axiom in ontology.axioms if axiom.kind.sort != Sort.AXIOM]
    return {brief(axiom) for axiom in others if axiom.kind is not kinds.DECLARATION}


def lines(text):
    return {line.strip() for line in text.strip().splitlines()}


def contents(ontology):
    header = (ontology.iri, ontology.version_iri, set(ontology.imports))
    return header, set(ontology.annotations), set(ontology.axioms)


def fuzz(read, text, count):
    """Damage `text`. Each copy must give an ontology that can be written, or a one-line error."""
    outcomes = set()
    for damaged in mutations(text, 0, count):
        try:
            writer.write(read(damaged))
            outcomes.add("read")
        except (ParseError, LimitExceeded) as error:
            assert "\n" not in str(error), damaged
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}
