"""Makes a reader's equal terms one object, which saves memory and comparisons."""

from typing import Final, final

from owl_satab.syntax import kinds, vocabulary
from owl_satab.syntax.kinds import Kind
from owl_satab.syntax.terms import Term

PLAIN_LITERAL: Final = vocabulary.RDF + "PlainLiteral"

_BUILT_IN: Final = (
    *vocabulary.EXTREMES,
    vocabulary.RDFS_LITERAL,
    vocabulary.XSD_STRING,
    vocabulary.RDFS_LABEL,
)


@final
class Pool:
    def __init__(self) -> None:
        self._leaves: Final[list[dict[str, Term]]] = [{} for _ in range(kinds.LITERAL.code)]
        self._expressions: Final[dict[int, Term]] = {}
        self._string: Final[tuple[Term, ...]] = (vocabulary.XSD_STRING,)
        for entity in _BUILT_IN:
            self._leaves[entity.kind.code][entity.text] = entity

    def leaf(self, kind: Kind, text: str) -> Term:
        """Return the entity, or other term without arguments, of this kind and text."""
        leaves = self._leaves[kind.code]
        term = leaves.get(text)
        if term is None:
            term = leaves[text] = Term(kind, (), text)
        return term

    def leaves(self, kind: Kind) -> dict[str, Term]:
        """Return the leaves of a kind so far, built-in entities included, by their text."""
        return self._leaves[kind.code]

    def expression(self, term: Term) -> Term:
        """Return an earlier term with the very same arguments as `term`, or else `term`."""
        earlier = self._expressions.setdefault(term.digest, term)
        if earlier is term or earlier.kind is not term.kind or earlier.text != term.text:
            return term
        if len(earlier.args) != len(term.args):
            return term
        for index in range(len(term.args)):
            if earlier.args[index] is not term.args[index]:
                return term
        return earlier

    def string(self, text: str, language: str = "") -> Term:
        if language:
            return Term(kinds.LITERAL, (self.leaf(kinds.LANGUAGE_TAG, language),), text)
        return Term(kinds.LITERAL, self._string, text)

    def literal(self, lexical: str, datatype: str) -> Term:
        """Return a typed literal; an rdf:PlainLiteral becomes the string that it stands for."""
        if datatype == PLAIN_LITERAL:
            text, at, language = lexical.rpartition("@")
            if at and (not language or language.replace("-", "").isalnum()):
                return self.string(text, language)
            return self.string(lexical)
        term = self.leaf(kinds.DATATYPE, datatype)
        if term is vocabulary.XSD_STRING:
            return self.string(lexical)
        return Term(kinds.LITERAL, (term,), lexical)
