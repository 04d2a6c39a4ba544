"""The search for a finite model."""

from collections.abc import Sequence

from owl_satab.budget import Budget
from owl_satab.calculi.finite_models import find_model
from owl_satab.errors import LimitExceeded
from owl_satab.semantics.datatypes import StandardDatatypes
from owl_satab.syntax import kinds
from owl_satab.syntax.terms import Term
from owl_satab.tasks.fresh import fresh
from owl_satab.tasks.models.scene import Found


def search(
    axioms: Sequence[Term], expression: Term, datatypes: StandardDatatypes, budget: Budget
) -> Found:
    root = fresh(kinds.ANONYMOUS_INDIVIDUAL, "root")
    goal = Term(kinds.CLASS_ASSERTION, (expression, root))
    model = find_model([*axioms, goal], budget=budget, sizes=range(1, 9), datatypes=datatypes)
    if model is None:
        raise LimitExceeded("no finite model was found")
    links = [(x, role, y) for role, pairs in model.object_properties.items() for x, y in pairs]
    return Found(model, model.individuals[root], links, datatypes)
