"""Seeded random ontologies over every kind of term, for testing readers and writers.

They are well formed, not meaningful. Every entity is declared, and no IRI names two kinds of
entity, so that syntaxes which do not mark kinds can be read back too.
"""

import random
import re

from owl_satab.syntax import build, kinds
from owl_satab.syntax.kinds import Sort
from owl_satab.syntax.ontology import Ontology
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import NOTHING, RDFS_LABEL, SWRLB, THING, XSD

NAMESPACE = "http://example.org/test#"
IRI_PATTERNS = [
    NAMESPACE + "{}",
    NAMESPACE + "{}.",
    NAMESPACE + "1-{}",
    "http://example.org/é/漢字/{}",
    "http://example.org/q?a=1&b='(2)',{}",
    "urn:x:%20{}",
]
TEXTS = [
    "",
    "plain",
    " spaced  out ",
    'a "quote"',
    "back\\slash\\",
    '\\"',
    "two\nlines\r\n\tand a tab",
    "<b>&amp;]]>",
    "# (not) a comment, it's @en^^",
    "é漢\U0001f989",
]
TYPED = [
    ("1", "integer"),
    ("-007", "integer"),
    ("1.50", "decimal"),
    ("2", "decimal"),
    ("1.5E3", "float"),
    ("INF", "double"),
    ("true", "boolean"),
    ("2020-01-02T03:04:05Z", "dateTime"),
]
FACETS = ["minInclusive", "maxInclusive", "minExclusive", "maxExclusive", "length", "pattern"]
AXIOM_KINDS = [
    kind
    for kind in kinds.BY_NAME.values()
    if kind.sort in (Sort.AXIOM, Sort.NON_LOGICAL_AXIOM) and kind is not kinds.DECLARATION
]


def random_ontology(seed, size=25, *, axiom_kinds=AXIOM_KINDS, anonymous=True, annotated=True):
    """Return `size` random axioms of the given kinds, after the declarations that they need."""
    maker = TermMaker(random.Random(seed), anonymous=anonymous, annotated=annotated)
    axioms = [maker.compound(maker.random.choice(axiom_kinds), 3) for _ in range(size)]
    ontology = Ontology()
    ontology.iri = "http://example.org/test"
    ontology.version_iri = maker.random.choice([None, "http://example.org/test/1.0"])
    ontology.prefixes = {"": NAMESPACE}
    ontology.annotations = list(maker.annotations(2))
    declarations = [Term(kinds.DECLARATION, (entity,)) for entity in maker.entities]
    ontology.axioms = list(dict.fromkeys(declarations + axioms))
    return ontology


def mutations(text, seed, count):
    """Yield `count` damaged copies of `text`, for fuzzing a parser."""
    chance = random.Random(seed)
    pieces = re.findall(r"\w+|\s+|.", text, re.DOTALL)
    for _ in range(count):
        damaged = list(pieces)
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(damaged) + 1)
            end = at + chance.choice([0, 1, 1, 1, 2, 5, 20, len(pieces)])
            noise = chance.choice("()[]{}<>\"'\\:,@^#!|;?=&\0\n 0-²")
            damaged[at:end] = chance.choice([[], [noise], [chance.choice(pieces)]])
        yield "".join(damaged)


class TermMaker:
    def __init__(self, chance, *, anonymous=True, annotated=True):
        self.random = chance
        self.anonymous = anonymous
        self.annotated = annotated
        self.entities = {}  # An ordered set of those that need a declaration.

    def compound(self, kind, depth):
        args, text = [], ""
        for letter, repeat in re.findall(r"([^?*+])([?*+]?)", kind.shape):
            if letter == "#":
                text = self.random.choice(["0", "1", "2", "1000000"])
                continue
            low, high = {"": (1, 1), "?": (0, 1)}.get(repeat, (2, 3))
            if kind is kinds.HAS_KEY and repeat:
                low = 0 if args[1:] or letter == "r" else 1
            args += [
                self.argument(letter, depth - 1) for _ in range(self.random.randint(low, high))
            ]
        if kind is kinds.DL_SAFE_RULE:
            args = [self.compound(kinds.BODY, depth), self.compound(kinds.HEAD, depth)]
        elif kind is kinds.DISJOINT_UNION:
            args[0] = self.entity(kinds.CLASS)
        elif kind is kinds.DATATYPE_DEFINITION:
            args[0] = self.entity(kinds.DATATYPE)
        elif kind is kinds.BUILT_IN_ATOM:
            text = SWRLB + self.random.choice(["add", "lessThan"])
        elif kind is kinds.FACET_RESTRICTION:
            text = XSD + self.random.choice(FACETS)
        is_axiom = kind.sort in (Sort.AXIOM, Sort.NON_LOGICAL_AXIOM)
        annotations = self.annotations(depth - 1) if is_axiom or kind is kinds.ANNOTATION else ()
        return Term(kind, tuple(args), text, annotations)

    def annotations(self, depth):
        if not self.annotated or depth <= 0 or self.random.random() < 0.6:
            return ()
        made = [self.compound(kinds.ANNOTATION, depth) for _ in range(self.random.randint(1, 2))]
        return tuple({annotation.args: annotation for annotation in made}.values())

    def argument(self, letter, depth):
        choose = self.random.choice
        nested = depth > 0 and self.random.random() < 0.5
        match letter:
            case "C" if nested:
                return self.of_sort(Sort.CLASS, depth)
            case "C":
                return choose([THING, NOTHING, *[self.entity(kinds.CLASS)] * 8])
            case "D" if nested:
                return self.of_sort(Sort.RANGE, depth)
            case "D":
                return choose([self.entity(kinds.DATATYPE), self.argument("T", 0)])
            case "T":
                return Term(kinds.DATATYPE, (), XSD + choose(["integer", "string"]))
            case "R" if nested:
                return self.compound(kinds.OBJECT_PROPERTY_CHAIN, depth)
            case "r" | "R":
                role = self.entity(kinds.OBJECT_PROPERTY)
                return choose([role, role, role, build.inverse(role)])
            case "p":
                return self.entity(kinds.DATA_PROPERTY)
            case "a":
                return choose([RDFS_LABEL, self.entity(kinds.ANNOTATION_PROPERTY)])
            case "f":
                return self.compound(kinds.FACET_RESTRICTION, depth)
            case "t":
                return self.of_sort(Sort.RULE_ATOM, depth)
            case "b":
                return None  # `compound` makes the body and the head.
        return self.value(letter)

    def value(self, letter):
        roll = self.random.random()
        if letter in "xy" and roll < 0.7:
            return Term(kinds.VARIABLE, (), f"urn:swrl:var#{letter}{self.random.randrange(3)}")
        if letter in "isv" and self.anonymous and roll < 0.15:
            return Term(kinds.ANONYMOUS_INDIVIDUAL, (), f"n{self.random.randrange(3)}")
        if letter in "ix":
            return self.entity(kinds.NAMED_INDIVIDUAL)
        if letter in "su" or (letter == "v" and roll < 0.4):
            return Term(kinds.IRI, (), self.entity(kinds.CLASS).text)
        return self.literal()

    def of_sort(self, sort, depth):
        candidates = [kind for kind in kinds.BY_NAME.values() if kind.sort == sort and kind.shape]
        return self.compound(self.random.choice(candidates), depth)

    def entity(self, kind):
        number = self.random.randrange(len(IRI_PATTERNS))
        entity = Term(kind, (), IRI_PATTERNS[number].format(f"{kind.name}{number}"))
        self.entities[entity] = None
        return entity

    def literal(self):
        text = self.random.choice(TEXTS)
        lexical, datatype = self.random.choice(TYPED)
        return self.random.choice(
            [
                build.literal(text),
                build.tagged_literal(text, self.random.choice(["en", "de-ch"])),
                build.literal(lexical, Term(kinds.DATATYPE, (), XSD + datatype)),
            ]
        )
