"""Translates the names, roles and concepts of KRSS."""

import re
from typing import Final

from owl_satab.formats.krss.forms import Form
from owl_satab.formats.pool import Pool
from owl_satab.formats.shapes import ShapeError, cardinality
from owl_satab.syntax import build, kinds
from owl_satab.syntax.kinds import Kind
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import NOTHING, RDFS_LITERAL, THING, XSD

_CONSTANTS: Final = {"TOP": THING, "*TOP*": THING, "BOTTOM": NOTHING, "*BOTTOM*": NOTHING}
_CONNECTIVES: Final = {"and": kinds.OBJECT_INTERSECTION_OF, "or": kinds.OBJECT_UNION_OF}
_COUNTS: Final = {
    "at-least": kinds.OBJECT_MIN_CARDINALITY,
    "atleast": kinds.OBJECT_MIN_CARDINALITY,
    "at-most": kinds.OBJECT_MAX_CARDINALITY,
    "atmost": kinds.OBJECT_MAX_CARDINALITY,
    "exactly": kinds.OBJECT_EXACT_CARDINALITY,
}
_BOUNDS: Final = {
    "min": ["minInclusive"],
    "max": ["maxInclusive"],
    "equal": ["minInclusive", "maxInclusive"],
}
_NOT_IN_IRI: Final = re.compile(r'[\x00-\x20"#%<>\[\\\]^`{|}\x7f]')


class Malformed(Exception):
    def __init__(self, reason: str, form: Form) -> None:
        super().__init__(reason)
        self.offset = form.offset


class Unmapped(Exception):
    """A form uses an operator that has no translation here. The argument names it."""


def arguments(form: Form, least: int, most: int | None) -> list[Form]:
    args = form.items[1:]
    if len(args) < least or (most is not None and len(args) > most):
        wanted = f"at least {least}" if most is None else f"{least} to {most}"
        count = least if least == most else wanted
        raise Malformed(f"{form.operator()!r} takes {count} arguments, not {len(args)}", form)
    return args


class Translator:
    """`keys` are those of every symbol in the file; `roles` those of its declared roles."""

    def __init__(self, namespace: str, keys: set[str], roles: set[str]) -> None:
        self._namespace = namespace
        self._keys = keys
        self._roles = roles
        self._pool = Pool()
        self._iris: dict[str, str] = {}
        self.entities: dict[Term, None] = {}  # In order of first use.

    def entity(self, form: Form, kind: Kind) -> Term:
        if form.key is None or not form.spelling:
            raise Malformed("expected a name", form)
        iri = self._iris.get(form.key)
        if iri is None:
            # The first spelling is kept, unless it is that of another symbol: foo beside |foo|.
            name = form.key if form.spelling in self._keys else form.spelling
            local = _NOT_IN_IRI.sub(lambda match: f"%{ord(match[0]):02X}", name)
            iri = self._iris[form.key] = self._namespace + local
        entity = self._pool.leaf(kind, iri)
        self.entities[entity] = None
        return entity

    def individual(self, form: Form) -> Term:
        return self.entity(form, kinds.NAMED_INDIVIDUAL)

    def role(self, form: Form) -> Term:
        is_inverse = False
        while form.operator() in ("inv", "inverse"):
            form, is_inverse = arguments(form, 1, 1)[0], not is_inverse
        if form.operator():
            raise Unmapped(form.operator())
        role = self.entity(form, kinds.OBJECT_PROPERTY)
        return build.inverse(role) if is_inverse else role

    def chain(self, form: Form) -> Term:
        """Translate a role, or a composition of roles."""
        if form.operator() != "compose":
            return self.role(form)
        links: list[Term] = []
        pending = [form]
        while pending:
            link = pending.pop()
            if link.operator() == "compose":
                pending += reversed(arguments(link, 1, None))
            else:
                links.append(self.role(link))
        return Term(kinds.OBJECT_PROPERTY_CHAIN, tuple(links)) if links[1:] else links[0]

    def concept(self, root: Form) -> Term:
        finished: list[Term] = []
        # A pair is a term that lacks its last so many arguments, which come before it.
        pending: list[Form | tuple[Term, int]] = [root]
        while pending:
            item = pending.pop()
            if isinstance(item, tuple):
                term, start = item[0], len(finished) - item[1]
                finished[start:] = [Term(term.kind, (*term.args, *finished[start:]), term.text)]
            elif item.key is not None:
                finished.append(_CONSTANTS.get(item.key) or self.entity(item, kinds.CLASS))
            else:
                term, operands = self._begin(item)
                pending.append((term, len(operands)))
                pending += reversed(operands)
        return finished[0]

    def _begin(self, form: Form) -> tuple[Term, list[Form]]:
        """Return a compound concept without its operands that are concepts, and those."""
        operator = form.operator()
        if operator in _CONNECTIVES:
            return Term(_CONNECTIVES[operator]), form.items[1:]
        if operator == "not":
            return Term(kinds.OBJECT_COMPLEMENT_OF), arguments(form, 1, 1)
        if operator in ("some", "all"):
            role, *filler = arguments(form, 1 if operator == "some" else 2, 2)
            kind = (
                kinds.OBJECT_SOME_VALUES_FROM
                if operator == "some"
                else kinds.OBJECT_ALL_VALUES_FROM
            )
            return Term(kind, (self.role(role),) if filler else (self.role(role), THING)), filler
        if operator == "none":
            role, *filler = arguments(form, 1, 2)
            return Term(kinds.OBJECT_MAX_CARDINALITY, (self.role(role),), "0"), filler
        if operator in _COUNTS:
            number, role, *filler = arguments(form, 2, 3)
            try:
                count = cardinality(number.spelling or "(")
            except ShapeError as error:
                raise Malformed(str(error), number) from None
            return Term(_COUNTS[operator], (self.role(role),), count), filler
        return self._without_operands(form), []

    def _without_operands(self, form: Form) -> Term:
        operator = form.operator()
        if operator in ("one-of", "oneof"):
            return build.one_of(*map(self.individual, form.items[1:]))
        if operator in ("fillers", "fills", "has-value"):
            first, *others = arguments(form, 2, None)
            role = self.role(first)
            values = [Term(kinds.OBJECT_HAS_VALUE, (role, self.individual(x))) for x in others]
            return build.intersection(*values) if values[1:] else values[0]
        if operator == "self-reference":
            return Term(kinds.OBJECT_HAS_SELF, (self.role(arguments(form, 1, 1)[0]),))
        if operator in ("a", "an", "no"):
            [name] = arguments(form, 1, 1)
            if name.key is None or name.key in self._roles:
                some = build.some(self.role(name), THING)
            else:
                some = self._has_data(name, RDFS_LITERAL)
            return build.complement(some) if operator == "no" else some
        if operator in _BOUNDS:
            return self._bounded(form)
        if not operator:
            raise Malformed("expected a concept", form)
        raise Unmapped(operator)

    def _bounded(self, form: Form) -> Term:
        name, bound = arguments(form, 2, 2)
        if not re.fullmatch("[-+]?[0-9]+", bound.spelling) or name.key in self._roles:
            raise Unmapped(form.operator())
        value = self._pool.literal(bound.spelling, XSD + "integer")
        facets = [
            Term(kinds.FACET_RESTRICTION, (value,), XSD + x) for x in _BOUNDS[form.operator()]
        ]
        return self._has_data(name, Term(kinds.DATATYPE_RESTRICTION, (value.args[0], *facets)))

    def _has_data(self, name: Form, values: Term) -> Term:
        return Term(kinds.DATA_SOME_VALUES_FROM, (self.entity(name, kinds.DATA_PROPERTY), values))
