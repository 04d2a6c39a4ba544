"""One ontology, its engine, and the results so far: what `Reasoner` and the commands share."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from time import perf_counter
from typing import TYPE_CHECKING

from owl_satab.budget import Budget
from owl_satab.engine import Engine
from owl_satab.errors import InconsistentOntologyError, UnsupportedError
from owl_satab.registry import EngineChoice, distinctness
from owl_satab.syntax import kinds
from owl_satab.syntax.kinds import Kind
from owl_satab.syntax.ontology import Ontology, signature
from owl_satab.syntax.terms import Term
from owl_satab.syntax.vocabulary import THING
from owl_satab.tasks.hierarchy import Hierarchy
from owl_satab.tasks.selection import axioms_to_reason_with, own_entities

if TYPE_CHECKING:
    from owl_satab.names import Names
    from owl_satab.tasks.entailment import Entailment
    from owl_satab.tasks.models import Model


class Session:
    """Works on terms, and does each piece of work once, when it is first needed."""

    def __init__(
        self,
        ontology: Ontology,
        choice: EngineChoice,
        budget: Budget,
        *,
        unique_names: bool = False,
        ignore_rules: bool = False,
        strict: bool = False,
        warn: Callable[[str], None] | None = None,
    ) -> None:
        self.ontology = ontology
        self.axioms = axioms_to_reason_with(ontology, not ignore_rules)
        self.choice = choice
        self.budget = budget
        self.unique_names = unique_names
        self.seconds: dict[str, float] = {}  # By phase.
        self._strict = strict
        self._warn = warn
        self._engine: Engine | None = None
        self._entities: dict[Kind, list[Term]] = {}
        self._property_hierarchies: dict[Kind, Hierarchy] = {}
        self._values: dict[Term, dict[Term, list[Term]]] = {}

    @contextmanager
    def phase(self, name: str) -> Iterator[None]:
        start = perf_counter()
        try:
            yield
        finally:
            self.seconds[name] = self.seconds.get(name, 0.0) + perf_counter() - start

    @cached_property
    def signature(self) -> dict[Kind, list[Term]]:
        return signature(self.axioms)

    def entities(self, kind: Kind) -> list[Term]:
        """Return the ontology's own entities of one kind, in order of IRI."""
        if kind not in self._entities:
            self._entities[kind] = own_entities(self.signature, kind)
        return self._entities[kind]

    def declared(self) -> list[Term]:
        """Return every entity, for reading a document that leans on this one's declarations."""
        return [entity for entities in self.signature.values() for entity in entities]

    @cached_property
    def names(self) -> "Names":
        from owl_satab.names import Names

        return Names(self.ontology, self.signature)

    @property
    def engine(self) -> Engine:
        if self._engine is None:
            with self.phase("prepare"):
                self._engine = self.choice.build(self.axioms, self.budget, self.unique_names)
            self.report_omissions()
        return self._engine

    def engine_with(self, extra: Sequence[Term]) -> Engine:
        """Build an engine that also holds `extra`. Unique names do not bind its new individuals."""
        distinct = distinctness(self.axioms) if self.unique_names else []
        engine = self.choice.build([*self.axioms, *distinct, *extra], self.budget)
        known = {axiom for _, axiom in self.engine.ignored()}
        for reason, axiom in engine.ignored():
            if axiom not in known:
                raise UnsupportedError(f"the question needs what the engine cannot use: {reason}")
        return engine

    def statistics(self) -> dict[str, int]:
        return {} if self._engine is None else self._engine.statistics()

    def ignored(self) -> dict[str, int]:
        """Count what was left out, by kind."""
        counts: dict[str, int] = {}
        for document in self.ontology.closure():
            for reason, count in document.ignored.items():
                counts[reason] = counts.get(reason, 0) + count
        for reason, _ in self.engine.ignored():
            counts[reason] = counts.get(reason, 0) + 1
        return dict(sorted(counts.items()))

    def report_omissions(self) -> None:
        """Refuse if strict, and else warn once, when something was left out.

        Call this before handing an answer over: an engine may meet its limits only at work.
        """
        counts = self.ignored()
        if not counts or (self._warn is None and not self._strict):
            return
        summary = ", ".join(f"{reason} ({count})" for reason, count in counts.items())
        for _, axiom in self.engine.ignored()[:1]:
            summary += f"; for example: {_clipped(self.names.render(axiom))}"
        if self._strict:
            raise UnsupportedError(f"strict mode refuses to leave out: {summary}")
        warn, self._warn = self._warn, None
        assert warn is not None
        warn(f"answers may be incomplete; left out: {summary}")

    @cached_property
    def is_consistent(self) -> bool:
        engine = self.engine
        with self.phase("consistency"):
            return engine.is_consistent()

    def consistent_engine(self) -> Engine:
        """Return the engine, for a question that has no useful answer without a model."""
        if not self.is_consistent:
            self.report_omissions()
            raise InconsistentOntologyError("the ontology is inconsistent")
        return self.engine

    def is_satisfiable(self, expression: Term, extra: Sequence[Term] = ()) -> bool:
        engine = self.engine
        with self.phase("question"):
            return (self.engine_with(extra) if extra else engine).is_satisfiable(expression)

    def entails(self, axioms: Iterable[Term]) -> bool:
        """Tell whether all of `axioms` follow. Their anonymous individuals are existential."""
        entailment = self._entailment
        with self.phase("question"):
            return entailment.follows(axioms)

    def entails_document(self, conclusion: Ontology) -> bool:
        holds = self.entails(conclusion.all_axioms())
        unread = [reason for document in conclusion.closure() for reason in document.ignored]
        if holds and unread and self.is_consistent:  # What was not read may not follow.
            raise UnsupportedError(f"part of the conclusion cannot be read: {', '.join(unread)}")
        return holds

    def model(self, expression: Term) -> "Model | None":
        """Return None if the class is unsatisfiable. Raises `LimitExceeded` if none is found."""
        from owl_satab.tasks.models import example

        if not self.is_satisfiable(expression):
            return None
        with self.phase("model"):
            # An engine whose search ends in a finite model offers it.
            own = self.engine.model(expression) if hasattr(self.engine, "model") else None
            return example(self.axioms_in_force(), expression, self.names, self.budget, own)

    def counterexample(self, axiom: Term) -> "Model | None":
        """Return None if the axiom follows. Raises `LimitExceeded` or `UnsupportedError`."""
        from owl_satab.tasks.models import counterexample
        from owl_satab.tasks.refutation import violations

        ways = [way for way in violations(axiom) if self.is_satisfiable(*way)]
        if not ways:
            return None
        with self.phase("model"):
            return counterexample(self.axioms_in_force(), axiom, ways, self.names, self.budget)

    def axioms_in_force(self) -> list[Term]:
        """Return what the engine reasons with: nothing that it left out, and any unique names."""
        left_out = {axiom for _, axiom in self.engine.ignored()}
        distinct = distinctness(self.axioms) if self.unique_names else []
        return [axiom for axiom in self.axioms if axiom not in left_out] + distinct

    @cached_property
    def _entailment(self) -> "Entailment":
        from owl_satab.tasks.entailment import Entailment

        return Entailment(self.axioms, self.engine, self.engine_with)

    @cached_property
    def classes(self) -> Hierarchy:
        return self.classes_with(())

    def classes_with(self, expressions: Sequence[Term]) -> Hierarchy:
        """Classify the named classes and, after them, `expressions`."""
        engine = self.consistent_engine()
        with self.phase("classify"):
            terms = [THING, *self.entities(kinds.CLASS), *expressions]
            subsumers = engine.subsumers(terms)
        with self.phase("taxonomy"):
            return Hierarchy(terms, subsumers)

    @cached_property
    def direct_types(self) -> dict[Term, list[int]]:
        """Map each named individual to its most specific nodes in `classes`."""
        individuals = self.entities(kinds.NAMED_INDIVIDUAL)
        return dict(zip(individuals, self.realize(individuals), strict=True))

    def realize(self, individuals: Sequence[Term]) -> list[list[int]]:
        classes = self.classes
        with self.phase("realize"):
            nodes = classes.nodes()
            asked = [classes.terms[node] for node in nodes]
            rows = self.engine.types(individuals, asked) if individuals else []
            return [classes.most_specific([nodes[index] for index in row]) for row in rows]

    def properties(self, kind: Kind) -> Hierarchy:
        """Return the hierarchy of the object properties, or of the data properties."""
        from owl_satab.tasks import properties

        if kind not in self._property_hierarchies:
            engine = self.consistent_engine()
            with self.phase("properties"):
                self._property_hierarchies[kind] = properties.classify(
                    engine, self.engine_with, self.axioms, kind, self.entities(kind)
                )
        return self._property_hierarchies[kind]

    def values(self, properties: Sequence[Term]) -> dict[Term, dict[Term, list[Term]]]:
        """Map each property to its subjects among the named individuals, and their values."""
        from owl_satab.tasks.values import property_values

        engine = self.consistent_engine()
        if missing := [known for known in properties if known not in self._values]:
            with self.phase("values"):
                individuals = self.entities(kinds.NAMED_INDIVIDUAL)
                self._values.update(property_values(engine, self.axioms, individuals, missing))
        return {known: self._values[known] for known in properties}

    @cached_property
    def same_individuals(self) -> dict[Term, list[Term]]:
        """Map each named individual that has other names to all of its names."""
        from owl_satab.tasks.values import same_individuals

        engine = self.consistent_engine()
        with self.phase("values"):
            return same_individuals(engine, self.axioms, self.entities(kinds.NAMED_INDIVIDUAL))


def _clipped(text: str, width: int = 160) -> str:
    text = " ".join(text.split())
    return text if len(text) <= width else text[: width - 3] + "..."
