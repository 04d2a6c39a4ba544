"""Decides who is right when an engine and HermiT differ."""

from typing import NamedTuple

from cases import follows
from enumerate_data import enumerate_data
from hermit import NoAnswer
from rephrase import rephrase
from small_models import domain_bound, exact_facts, refuted, uses_data

from owl_satab.errors import ReasoningTimeout
from owl_satab.syntax import kinds

FAILURES = ("wrong", "differs", "crash", "timeout")
MODEL_SECONDS = 10


class Verdict(NamedTuple):
    """`kind` is one of FAILURES, or else:

    agreed        HermiT gave the same answer
    hermit-fault  it did not, but a checked model or its answer to a restatement shows it wrong
    unchecked     HermiT gave no answer, and no small model contradicts ours
    """

    kind: str
    reason: str = ""
    expected: frozenset[str] | None = None


def judge(axioms, ours, hermit):
    """Compare our facts with HermiT's."""
    first = ask(hermit, axioms, axioms)
    if first == ours:
        return Verdict("agreed", expected=ours)
    # A restatement is harder for HermiT, and worth waiting for when it can settle a dispute.
    second = ask(hermit, rephrase(axioms), axioms, patience=1 if first is None else 10)
    if second == ours:
        if first is None:
            return Verdict("agreed", expected=ours)
        return Verdict("hermit-fault", "HermiT agrees once the axioms are restated", ours)
    if uses_data(axioms) and ask(hermit, rephrase(enumerate_data(axioms)), axioms) == ours:
        return Verdict("hermit-fault", "HermiT agrees once data ranges are listed", ours)
    theirs = first if second is None else second
    if theirs is not None and all(follows(fact, ours) for fact in theirs):
        without_rules = [axiom for axiom in axioms if axiom.kind is not kinds.DL_SAFE_RULE]
        if ask(hermit, without_rules, axioms) == ours:
            return Verdict("hermit-fault", "HermiT derives our answer without the rules", ours)
    try:
        verdict = _by_models(axioms, ours, theirs)
    except ReasoningTimeout:
        return Verdict("unchecked" if theirs is None else "differs", "no small model found", theirs)
    if verdict.kind == "differs" and second is None:
        doubt = "; HermiT gave no answer on the restatement, so the fault may be its own"
        return verdict._replace(reason=verdict.reason + doubt)
    return verdict


def ask(hermit, axioms, about, patience=1):
    try:
        return hermit.facts(axioms, about, patience)
    except NoAnswer:
        return None


def _by_models(axioms, ours, theirs):
    if false := refuted(axioms, ours, timeout=MODEL_SECONDS):
        return Verdict("wrong", f"a checked model refutes {_listed(false)}", theirs)
    if theirs is None:
        return Verdict("unchecked")
    extra = {fact for fact in ours if not follows(fact, theirs)}
    missed = {fact for fact in theirs if not follows(fact, ours)}
    if not extra and refuted(axioms, missed, timeout=MODEL_SECONDS) == missed:
        return Verdict("hermit-fault", f"a checked model refutes HermiT's {_listed(missed)}", ours)
    if domain_bound(axioms) and exact_facts(axioms) == ours:
        return Verdict("hermit-fault", "a search of the whole bounded domain agrees", ours)
    parts = [
        f"{who} says {_listed(f)}"
        for who, f in (("only ours", extra), ("only HermiT", missed))
        if f
    ]
    return Verdict("differs", "; ".join(parts), theirs)


def _listed(facts):
    return ", ".join(sorted(facts))
