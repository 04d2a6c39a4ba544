"""Maps axioms to triples, whose nodes are IRI, anonymous individual and literal terms."""

from collections.abc import Iterable
from hashlib import blake2b
from itertools import pairwise
from typing import Final, final

from owl_satab.formats.functional.writer import render
from owl_satab.formats.rdf import spelling, words
from owl_satab.formats.rdf.spelling import WORDS
from owl_satab.syntax import kinds
from owl_satab.syntax.build import inverse, literal
from owl_satab.syntax.kinds import Sort
from owl_satab.syntax.ontology import Ontology, signature
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import XSD

Triple = tuple[Term, Term, Term]

_TRUE: Final = literal("true", Term(kinds.DATATYPE, (), XSD + "boolean"))
_NATURAL: Final = Term(kinds.DATATYPE, (), XSD + "nonNegativeInteger")


def triples_of(axioms: Iterable[Term]) -> list[Triple]:
    """Return the triples that state `axioms`, and no declarations beyond those among them."""
    writer = TripleWriter()
    for axiom in axioms:
        writer.add_axiom(axiom)
    return list(writer.triples)


@final
class TripleWriter:
    """Labels blank nodes by a digest of their axiom, so that edits elsewhere leave them be."""

    def __init__(self) -> None:
        self.triples: dict[Triple, None] = {}
        self.invented: set[Term] = set()  # The blank nodes that are no anonymous individuals.
        self._stated: dict[Term, Triple] = {}
        self._iris: dict[str, Term] = {}
        self._stems: set[str] = set()
        self._about = Term(kinds.IRI)  # What the next blank nodes are labelled after.
        self._stem = ""
        self._count = 0
        self._pending: list[tuple[Term, Term]] = []  # Blank nodes yet to be described.

    def add_ontology(self, ontology: Ontology) -> Term:
        """Add one document, and return its header's node."""
        node = self._blank() if ontology.iri is None else self._iri(ontology.iri)
        self._add(node, words.TYPE, WORDS[words.ONTOLOGY])
        if ontology.iri is not None and ontology.version_iri is not None:
            self._add(node, words.VERSION_IRI, self._iri(ontology.version_iri))
        for iri in ontology.imports:
            self._add(node, words.IMPORTS, self._iri(iri))
        for annotation in dict.fromkeys(ontology.annotations):
            self._begin(annotation)
            self._annotate(node, (annotation,))
        for axiom in dict.fromkeys(ontology.axioms + _missing_declarations(ontology)):
            self.add_axiom(axiom)
        self.triples.update(dict.fromkeys(ontology.unmapped_triples))
        return node

    def add_axiom(self, axiom: Term) -> None:
        for part in in_rdf_terms(axiom):
            if spelling.has_own_node(part):
                self._add_node_axiom(part)
            else:
                self._add_triple_axiom(part)

    def _add_triple_axiom(self, axiom: Term) -> None:
        bare = axiom.without_annotations()
        triple = self._stated.get(bare)
        if triple is None:
            self._begin(bare)
            triple = self._stated[bare] = self._main_triple(bare)
            self.triples[triple] = None
            self._describe_pending()
        if axiom.annotations:
            self._begin(axiom)
            self._annotate(self._reify(triple, words.AXIOM), axiom.annotations)

    def _main_triple(self, axiom: Term) -> Triple:
        kind, args, node = axiom.kind, axiom.args, self._node
        if kind is kinds.DECLARATION:
            return node(args[0]), WORDS[words.TYPE], WORDS[spelling.ENTITY_TYPES[args[0].kind]]
        if kind is kinds.CLASS_ASSERTION:
            return node(args[1]), WORDS[words.TYPE], node(args[0])
        if kind in spelling.ASSERTIONS:
            return node(args[1]), node(args[0]), node(args[2])
        if kind in spelling.CHARACTERISTIC_TYPES:
            return node(args[0]), WORDS[words.TYPE], WORDS[spelling.CHARACTERISTIC_TYPES[kind]]
        if args[0].kind is kinds.OBJECT_PROPERTY_CHAIN:
            return node(args[1]), WORDS[words.PROPERTY_CHAIN_AXIOM], self._list(args[0].args)
        predicate = WORDS[spelling.PREDICATES[kind]]
        if kind is kinds.HAS_KEY or kind is kinds.DISJOINT_UNION:
            return node(args[0]), predicate, self._list(args[1:])
        return node(args[0]), predicate, node(args[1])

    def _add_node_axiom(self, axiom: Term) -> None:
        kind, args, annotations = axiom.kind, axiom.args, axiom.annotations
        self._begin(axiom)
        names = [each for each in annotations if _names_rule(each) and kind is kinds.DL_SAFE_RULE]
        if names and (names[0].args[1], WORDS[words.TYPE], WORDS[words.IMP]) not in self.triples:
            node = names[0].args[1]
            annotations = tuple([each for each in annotations if each != names[0]])
        else:
            node = self._blank()
        node_type, parts = spelling.NODE_AXIOMS[kind]
        self._add(node, words.TYPE, WORDS[node_type])
        if len(parts) == 1:
            self._add(node, parts[0], self._list(args))
        else:
            for word, part in zip(parts, args, strict=True):
                is_list = kind is kinds.DL_SAFE_RULE
                self._add(node, word, self._list(part.args, True) if is_list else self._node(part))
        self._describe_pending()
        self._annotate(node, annotations)

    def _annotate(self, root: Term, root_annotations: tuple[Term, ...]) -> None:
        pending = [(root, root_annotations)]
        for node, annotations in pending:
            if len(annotations) > 1 and any(each.annotations for each in annotations):
                annotations = tuple(sorted(annotations, key=_bare_text))
            for annotation in annotations:
                triple = (node, self._node(annotation.args[0]), self._node(annotation.args[1]))
                self.triples[triple] = None
                if annotation.annotations:
                    pending.append((self._reify(triple, words.ANNOTATION), annotation.annotations))

    def _reify(self, triple: Triple, node_type: int) -> Term:
        node = self._blank()
        self._add(node, words.TYPE, WORDS[node_type])
        self._add(node, words.ANNOTATED_SOURCE, triple[0])
        self._add(node, words.ANNOTATED_PROPERTY, triple[1])
        self._add(node, words.ANNOTATED_TARGET, triple[2])
        return node

    def _node(self, term: Term) -> Term:
        kind = term.kind
        if kind is kinds.LITERAL or kind is kinds.ANONYMOUS_INDIVIDUAL:
            return term
        if kind.shape:
            node = self._blank()
            self._pending.append((node, term))
            return node
        if kind is kinds.VARIABLE:
            self._add(self._iri(term.text), words.TYPE, WORDS[words.VARIABLE])
        return self._iri(term.text)

    def _describe_pending(self) -> None:
        while self._pending:
            self._describe(*self._pending.pop())

    def _describe(self, node: Term, term: Term) -> None:
        kind, args = term.kind, term.args
        if kind is kinds.OBJECT_INVERSE_OF:
            self._add(node, words.INVERSE_OF, self._node(args[0]))
        elif kind is kinds.FACET_RESTRICTION:
            self.triples[node, self._iri(term.text), args[0]] = None
        elif kind in spelling.ATOMS:
            node_type, parts = spelling.ATOMS[kind]
            self._add(node, words.TYPE, WORDS[node_type])
            if kind is kinds.BUILT_IN_ATOM:
                self._add(node, words.BUILTIN, self._iri(term.text))
                self._add(node, words.ARGUMENTS, self._list(args))
            for word, part in zip(parts, args, strict=False):
                self._add(node, word, self._node(part))
        elif kind in spelling.RESTRICTIONS:
            self._describe_restriction(node, term)
        else:
            self._add(
                node, words.TYPE, WORDS[words.CLASS if kind.sort == Sort.CLASS else words.DATATYPE]
            )
            if kind is kinds.DATATYPE_RESTRICTION:
                self._add(node, words.ON_DATATYPE, self._node(args[0]))
                args = args[1:]
            operands = self._list(args) if len(kind.shape) > 1 else self._node(args[0])
            self._add(node, spelling.CONNECTIVES[kind], operands)

    def _describe_restriction(self, node: Term, term: Term) -> None:
        args, word = term.args, spelling.RESTRICTIONS[term.kind]
        self._add(node, words.TYPE, WORDS[words.RESTRICTION])
        self._add(node, words.ON_PROPERTY, self._node(args[0]))
        if not term.text:
            self._add(node, word, self._node(args[1]) if len(args) > 1 else _TRUE)
            return
        if len(args) > 1:
            word += words.QUALIFIED_OFFSET
            qualifier = (
                words.ON_DATA_RANGE if args[0].kind is kinds.DATA_PROPERTY else words.ON_CLASS
            )
            self._add(node, qualifier, self._node(args[1]))
        self._add(node, word, literal(term.text, _NATURAL))

    def _list(self, members: tuple[Term, ...], of_atoms: bool = False) -> Term:
        rest = WORDS[words.NIL]
        for member in reversed(members):
            cell = self._blank()
            if of_atoms:
                self._add(cell, words.TYPE, WORDS[words.ATOM_LIST])
            self._add(cell, words.FIRST, self._node(member))
            self._add(cell, words.REST, rest)
            rest = cell
        return rest

    def _begin(self, about: Term) -> None:
        self._about, self._stem, self._count = about, "", 0

    def _blank(self) -> Term:
        if not self._stem:
            about = self._about
            text = " ".join([_bare_text(about), *sorted(map(_bare_text, about.annotations))])
            while not self._stem or self._stem in self._stems:
                salted = (text + self._stem).encode(errors="surrogatepass")
                self._stem = blake2b(salted, digest_size=6).hexdigest()
            self._stems.add(self._stem)
        self._count += 1
        node = Term(kinds.ANONYMOUS_INDIVIDUAL, (), f"g{self._stem}n{self._count}")
        self.invented.add(node)
        return node

    def _iri(self, iri: str) -> Term:
        node = self._iris.get(iri)
        if node is None:
            node = self._iris[iri] = Term(kinds.IRI, (), iri)
        return node

    def _add(self, subject: Term, word: int, value: Term) -> None:
        self.triples[subject, WORDS[word], value] = None


def in_rdf_terms(axiom: Term) -> list[Term]:
    """Return equivalent axioms that RDF can state as they are."""
    kind, args = axiom.kind, axiom.args
    if kind in spelling.PAIRWISE and len(args) != 2:
        pairs = pairwise(args * 2 if len(args) == 1 else args)
        return [Term(kind, pair, "", axiom.annotations) for pair in pairs]
    if not args or args[0].kind is not kinds.OBJECT_INVERSE_OF:
        return [axiom]
    if kind is kinds.OBJECT_PROPERTY_ASSERTION:
        args = (args[0].args[0], args[2], args[1])
    elif kind is kinds.INVERSE_OBJECT_PROPERTIES:  # The subject's own triple would look the same.
        args = (args[0].args[0], inverse(args[1]))
    else:
        return [axiom]
    return in_rdf_terms(Term(kind, args, "", axiom.annotations))


def _bare_text(term: Term) -> str:
    return render(term.without_annotations())


def _names_rule(annotation: Term) -> bool:
    key, value = annotation.args
    return (
        key.text == words.RULE_NAME_IRI and value.kind is kinds.IRI and not annotation.annotations
    )


def _missing_declarations(ontology: Ontology) -> list[Term]:
    """Readers of RDF need them. Individuals need none, and none may make an illegal pun."""
    taken = {
        (spelling.FAMILIES[axiom.args[0].kind], axiom.args[0].text)
        for axiom in ontology.all_axioms()
        if axiom.kind is kinds.DECLARATION
    }
    annotations = ontology.annotations + [
        note for each in ontology.axioms for note in each.annotations
    ]
    for annotation in annotations:
        annotations += annotation.annotations
    entities = signature(ontology.axioms + [each for each in annotations if not _names_rule(each)])
    declarations = []
    for kind in kinds.ENTITIES:
        for entity in entities[kind] if kind is not kinds.NAMED_INDIVIDUAL else []:
            key = (spelling.FAMILIES[kind], entity.text)
            if key not in taken and not entity.text.startswith(spelling.RESERVED_NAMESPACES):
                taken.add(key)
                declarations.append(Term(kinds.DECLARATION, (entity,)))
    return declarations
