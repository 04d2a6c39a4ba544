import json

import pytest
from canonical import logical_forms

from owl_satab.formats.loading import load
from owl_satab.syntax import kinds
from owl_satab.syntax.ontology import signature
from owl_satab.syntax.vocabulary import NOTHING, THING

# Between them: every RDF syntax but N-Triples, imports, rules, puns and the vocabulary of drafts.
CASES = "brick dolce dul fibo-accounts gist koala lubm obi-core pizza saref set-theory ssn uobm"


def names(ontology):
    entities = signature(ontology.all_axioms())
    return {*entities[kinds.CLASS], *entities[kinds.NAMED_INDIVIDUAL]} - {THING, NOTHING}


@pytest.mark.parametrize("case", CASES.split())
def test_a_source_reads_as_the_owl_api_reads_it(shared, case):
    folder = shared / "corpus" / case
    ours = load(folder / json.loads((folder / "case.json").read_text())["source"])
    theirs = load(folder / "logic.ofn.gz")
    assert logical_forms(ours.all_axioms()) == logical_forms(theirs.axioms)
    assert names(ours) == names(theirs)
    assert not any(document.ignored for document in ours.closure())


def test_every_conformance_file_is_read_whole(shared):
    for description in sorted(shared.glob("w3c/*/case.json")):
        premise = load(description.with_name(json.loads(description.read_text())["premise"]))
        declared = [each for group in signature(premise.all_axioms()).values() for each in group]
        for path in description.parent.glob("*.rdf"):
            assert not load(path, declared=declared).ignored, path
