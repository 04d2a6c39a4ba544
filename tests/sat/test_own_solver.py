"""`Reasoner(solver=...)` with an object of the user's own."""

import pytest
from pysat.solvers import Minisat22

from owl_satab import Error, LimitExceeded, Reasoner

CHOICE = "(A or B) and (not A or C) and (not B or C)"


class Replying:
    def __init__(self, reply):
        self.reply, self.calls = reply, 0

    def solve(self, clauses, assumptions, budget):
        self.calls += 1
        return self.reply(clauses, assumptions)


def untidy_minisat(clauses, assumptions):
    """It is right, but empties its arguments, and returns a generator and a variable of its own."""
    with Minisat22(bootstrap_with=clauses) as solver:
        satisfiable = solver.solve(assumptions)
        literals = [*solver.get_model(), 10**6] if satisfiable else solver.get_core() or []
    clauses.clear()
    assumptions.clear()
    return satisfiable, (each for each in literals)


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "cases.ofn"
    path.write_text("""Prefix(:=<http://example.org/t#>) Ontology(
        SubClassOf(:D ObjectUnionOf(:A :B)) SubClassOf(:A :C) SubClassOf(:B :C)
        ClassAssertion(ObjectUnionOf(:E :F) :i) SubClassOf(:E :G) SubClassOf(:F :G))""")
    return path


def test_it_makes_the_choices(path):
    own = Replying(untidy_minisat)
    ours, default = Reasoner(path, solver=own), Reasoner(path)
    assert ours.classify().ancestors("D") == default.classify().ancestors("D")
    assert ours.types("i") == default.types("i")
    assert ours.is_satisfiable(CHOICE)
    assert not ours.is_satisfiable(f"{CHOICE} and not C")
    assert own.calls > 3


def test_it_may_give_up(path):
    with pytest.raises(LimitExceeded, match=r"^unknown: Replying\.solve found no model"):
        Reasoner(path, solver=Replying(lambda *_: None)).is_satisfiable(CHOICE)


@pytest.mark.parametrize(
    ("reply", "complaint"),
    [
        (True, "True, not None or a pair"),
        ([1, 2], r"\[1, 2\], not None or a pair"),
        ((None, []), "not None or a pair"),
        ((False, None), "not None or a pair"),
        ((True, [1, 0]), "not None or a pair"),
        ((True, ["1"]), "not None or a pair"),
        ((True, [1, -1]), "a model with both 1 and -1"),
        ((True, []), "a model that breaks the"),
        ((False, [99]), "a core with 99, which is not an assumption"),
    ],
)
def test_a_bad_answer_is_an_error(path, reply, complaint):
    with pytest.raises(Error, match=rf"^Replying\.solve returned .*{complaint}"):
        Reasoner(path, solver=Replying(lambda *_: reply)).is_satisfiable(CHOICE)


def test_its_exceptions_pass_through_and_leave_the_reasoner_usable(path):
    own = Replying(lambda *_: 1 / 0)
    reasoner = Reasoner(path, solver=own)
    with pytest.raises(ZeroDivisionError):
        reasoner.is_satisfiable(CHOICE)
    own.reply = untidy_minisat
    assert reasoner.is_satisfiable(CHOICE)


@pytest.mark.parametrize("given", [None, 3, Replying])
def test_anything_else_is_refused(path, given):
    with pytest.raises(TypeError, match="a name or an instance with a solve method"):
        Reasoner(path, solver=given)


@pytest.mark.parametrize("name", ["walk", "cadical+walksat", "walksat+auto", "walksat+"])
def test_an_unknown_name_lists_the_known(path, name):
    with pytest.raises(ValueError, match=r"unknown solver .* LOCAL\+COMPLETE"):
        Reasoner(path, solver=name)
