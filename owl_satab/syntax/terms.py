"""The one node type of the AST. Entities, expressions and axioms are all terms."""

from collections.abc import Iterable
from typing import Final, final

from mypy_extensions import i64

from owl_satab.syntax import kinds
from owl_satab.syntax.kinds import Kind

_HASH_MASK: Final = (1 << 40) - 1  # Small enough that mixing never overflows 64 bits.


@final
class Term:
    """An immutable tree, compared by structure, with operands in the order written.

    Nothing here recurses, so terms may nest to any depth. Readers share equal entities, which
    saves memory and makes most comparisons a pointer check.

    >>> Term(kinds.OBJECT_COMPLEMENT_OF, (Term(kinds.CLASS, (), "urn:A"),))
    ObjectComplementOf(<urn:A>)
    """

    def __init__(
        self,
        kind: Kind,
        args: tuple["Term", ...] = (),
        text: str = "",
        annotations: tuple["Term", ...] = (),
    ) -> None:
        self.kind: Final = kind
        self.args: Final = args
        self.text: Final = text
        self.annotations: Final = annotations
        digest: i64 = kind.code
        if text:
            digest += hash(text) & _HASH_MASK
        for part in args:
            digest = (digest * 1000003 + (digest >> 23) + part.digest) & _HASH_MASK
        for part in annotations:
            digest = (digest * 999983 + (digest >> 23) + part.digest) & _HASH_MASK
        self.digest: i64 = digest

    def __hash__(self) -> int:
        return self.digest

    def __eq__(self, other: object) -> bool:
        if self is other:
            return True
        return isinstance(other, Term) and self.digest == other.digest and _equal(self, other)

    def __repr__(self) -> str:
        """Return a sketch for debugging; `formats` has the real writers."""
        if self.kind in kinds.ENTITIES:
            return f"<{self.text}>"
        parts = [repr(self.text)] if self.text else []
        parts += [repr(part) for part in self.annotations + self.args]
        return f"{self.kind.name}({' '.join(parts)})"

    def without_annotations(self) -> "Term":
        return Term(self.kind, self.args, self.text) if self.annotations else self


def _equal(first: Term, second: Term) -> bool:
    pairs = [(first, second)]
    compared: set[tuple[int, int]] = set()  # Shared subterms would make the walk exponential.
    while pairs:
        left, right = pairs.pop()
        if left.kind is not right.kind or left.text != right.text:
            return False
        if len(left.args) != len(right.args) or len(left.annotations) != len(right.annotations):
            return False
        right_parts = right.args + right.annotations
        for index, part in enumerate(left.args + left.annotations):
            other = right_parts[index]
            if part is other:
                continue
            if part.args:
                if (id(part), id(other)) in compared:
                    continue
                compared.add((id(part), id(other)))
            pairs.append((part, other))
    return True


def subterms(roots: Iterable[Term]) -> list[Term]:
    """Return each distinct term within `roots` once, after its arguments; annotations aside."""
    ordered: list[Term] = []
    finished: dict[Term, bool] = {}
    for root in roots:
        stack = [root]
        while stack:
            term = stack[-1]
            state = finished.get(term)
            if state is None:
                finished[term] = False
                stack.extend(reversed(term.args))
            else:
                stack.pop()
                if not state:
                    finished[term] = True
                    ordered.append(term)
    return ordered
