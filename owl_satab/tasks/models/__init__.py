"""Finite models that show why something does not follow."""

from owl_satab.tasks.models.finding import counterexample, example
from owl_satab.tasks.models.model import Model

__all__ = ["Model", "counterexample", "example"]
