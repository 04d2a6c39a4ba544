"""When a DL-safe rule holds.

Individual variables range over the elements that have a name, and data variables over the values
that some element has.
"""

from collections.abc import Hashable
from itertools import product

from owl_satab.errors import UnsupportedError
from owl_satab.semantics.extensions import Extensions
from owl_satab.syntax import kinds
from owl_satab.syntax.terms import Term

Binding = dict[Term, Hashable]


def rule_holds(rule: Term, extensions: Extensions) -> bool:
    body, head = rule.args[0].args, rule.args[1].args
    for atom in body + head:
        if atom.kind is kinds.BUILT_IN_ATOM:
            raise UnsupportedError(f"the built-in {atom.text} cannot be evaluated")
    bindings: list[Binding] = [{}]
    for atom in body:
        extended = (more for binding in bindings for more in _bind(atom, binding, extensions))
        bindings = [binding for binding in extended if _atom_holds(atom, binding, extensions)]
    if not head:
        return not bindings
    return all(
        _atom_holds(atom, more, extensions)
        for atom in head
        for binding in bindings
        for more in _bind(atom, binding, extensions)
    )


def _bind(atom: Term, binding: Binding, extensions: Extensions) -> list[Binding]:
    """Return every way to give the atom's unbound variables a value."""
    ranges = {
        term: extensions.values if letter == "y" else extensions.named
        for letter, term in zip(atom.kind.shape, atom.args, strict=True)
        if term.kind is kinds.VARIABLE and term not in binding
    }
    return [binding | dict(zip(ranges, row, strict=True)) for row in product(*ranges.values())]


def _atom_holds(atom: Term, binding: Binding, extensions: Extensions) -> bool:
    def argument(position: int) -> Hashable:
        term = atom.args[position]
        return binding[term] if term.kind is kinds.VARIABLE else extensions.denotation(term)

    if atom.kind is kinds.CLASS_ATOM:
        return argument(1) in extensions.members(atom.args[0])
    if atom.kind is kinds.DATA_RANGE_ATOM:
        return bool(extensions.among(atom.args[0], {argument(1)}))
    if atom.kind is kinds.SAME_INDIVIDUAL_ATOM:
        return argument(0) == argument(1)
    if atom.kind is kinds.DIFFERENT_INDIVIDUALS_ATOM:
        return argument(0) != argument(1)
    return extensions.relates(atom.args[0], argument(1), argument(2))
