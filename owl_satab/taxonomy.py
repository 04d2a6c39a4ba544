"""The inferred hierarchy of classes, or of properties."""

from collections.abc import Iterator

from owl_satab.questions import Questions
from owl_satab.syntax import kinds
from owl_satab.tasks.hierarchy import EMPTY, TOP, Hierarchy


class Taxonomy:
    """Made by `Reasoner`. Every answer is a sorted list of IRIs.

    `owl:Thing` is never listed as a parent or ancestor, nor `owl:Nothing` as a child or
    descendant; ask for the children of `owl:Thing` to get the roots. What is unsatisfiable
    stands apart from the hierarchy, in `unsatisfiable`, and has no parents or children.
    A taxonomy of classes also places class expressions. Iterating gives all the names.
    """

    def __init__(self, hierarchy: Hierarchy, questions: Questions) -> None:
        self._hierarchy = hierarchy
        self._questions = questions

    @property
    def unsatisfiable(self) -> list[str]:
        """The classes that can have no instance, or the properties that can relate nothing."""
        return self._hierarchy.iris([EMPTY])

    def parents(self, name: object) -> list[str]:
        """Return what is directly above `name`, its equivalents aside."""
        return self._neighbours(name, upward=True, direct=True)

    def children(self, name: object) -> list[str]:
        """Return what is directly below `name`, its equivalents aside."""
        return self._neighbours(name, upward=False, direct=True)

    def ancestors(self, name: object) -> list[str]:
        """Return all that is above `name`, its equivalents aside."""
        return self._neighbours(name, upward=True, direct=False)

    def descendants(self, name: object) -> list[str]:
        """Return all that is below `name`, its equivalents aside."""
        return self._neighbours(name, upward=False, direct=False)

    def equivalents(self, name: object) -> list[str]:
        """Return the other names of the same thing, `owl:Thing` and `owl:Nothing` included."""
        hierarchy, position = self._place(name)
        node = EMPTY if position == EMPTY else hierarchy.node_of[position]
        iris = [
            hierarchy.terms[other].text for other in hierarchy.members(node) if other != position
        ]
        if node == EMPTY and position != EMPTY:
            iris.append(self._bottom_iri())
        return sorted(iris)

    def __iter__(self) -> Iterator[str]:
        return (term.text for term in self._hierarchy.terms[TOP + 1 :])

    def __len__(self) -> int:
        return len(self._hierarchy.terms) - 1

    def __repr__(self) -> str:
        noun = "classes" if self._hierarchy.terms[TOP].kind is kinds.CLASS else "properties"
        return f"<Taxonomy of {len(self)} {noun}, {len(self.unsatisfiable)} unsatisfiable>"

    def _repr_html_(self) -> str:
        from owl_satab.explaining.notebook import taxonomy_html
        from owl_satab.explaining.outline import Outline

        session = self._questions.session
        outline = Outline(self._hierarchy, session.axioms, session.names)
        return taxonomy_html(outline, repr(self).strip("<>"))

    def _neighbours(self, name: object, upward: bool, direct: bool) -> list[str]:
        hierarchy, position = self._place(name)
        if position == EMPTY or (node := hierarchy.node_of[position]) == EMPTY:
            return []
        nearest = hierarchy.parents[node] if upward else hierarchy.children(node)
        return hierarchy.iris(nearest if direct else hierarchy.closure(nearest, upward))

    def _place(self, name: object) -> tuple[Hierarchy, int]:
        """Return a hierarchy that holds `name`, and its position there; the bottom has none."""
        kind, questions = self._hierarchy.terms[TOP].kind, self._questions
        is_class = kind is kinds.CLASS
        term = questions.class_expression(name) if is_class else questions.entity(name, kind)
        if term.text == self._bottom_iri():
            return self._hierarchy, EMPTY
        if (position := self._hierarchy.position(term)) is not None:
            return self._hierarchy, position
        with questions.asking() as session:
            return session.classes_with([term]), len(self._hierarchy.terms)

    def _bottom_iri(self) -> str:
        return (
            self._hierarchy.terms[TOP].text.replace("#Thing", "#Nothing").replace("#top", "#bottom")
        )
