"""Plain strings that stand in for dates and durations.

OWL 2 gives these types no meaning, and published ontologies, OWL-Time among them, write their
values as untyped strings. So each also holds the ontology's strings that spell its values.
"""

from collections.abc import Sequence
from typing import Final, final

from owl_satab.syntax import kinds
from owl_satab.syntax.kinds import Sort
from owl_satab.syntax.terms import Term, subterms
from owl_satab.syntax.vocabulary import XSD_STRING
from owl_satab.theories.datatypes import values
from owl_satab.theories.datatypes.datatype_map import Datatype
from owl_satab.theories.datatypes.literals import value_of
from owl_satab.theories.datatypes.sets import ValueSet, enumeration, union
from owl_satab.theories.datatypes.values import Undecidable, Value


@final
class Spellings:
    def __init__(self, axioms: Sequence[Term]) -> None:
        self._axioms: Final = axioms
        self._strings: list[Term] | None = None
        self._spelt: Final[dict[tuple[Value, Value], None]] = {}  # A string, and what it spells.

    def members(self, name: Term, datatype: Datatype) -> ValueSet:
        if datatype.syntax < values.SECONDS or datatype.syntax == values.DATE_TIME:
            return datatype.values
        for string in self._candidates():
            try:
                spelt = value_of(Term(kinds.LITERAL, (name,), string.text))
            except Undecidable:
                continue
            self._spelt[value_of(string), spelt] = None
        return self.widened(datatype.values)

    def widened(self, members: ValueSet) -> ValueSet:
        """Add the strings that spell a member."""
        strings = [string for string, spelt in self._spelt if members.contains(spelt)]
        return union([members, enumeration(strings)]) if strings else members

    def narrowed(self, members: ValueSet) -> ValueSet:
        """Take away the strings that spell anything."""
        strings = [string for string, _ in self._spelt]
        return members.intersection(enumeration(strings).complement()) if strings else members

    def _candidates(self) -> list[Term]:
        if self._strings is None:
            terms = subterms([axiom for axiom in self._axioms if axiom.kind.sort == Sort.AXIOM])
            self._strings = [
                term
                for term in terms
                if term.kind is kinds.LITERAL
                and term.args[0] == XSD_STRING
                and term.text.lstrip()[:1] in "0123456789-P"
            ]
        return self._strings
