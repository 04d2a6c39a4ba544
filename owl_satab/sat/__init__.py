"""Propositional solvers. Nothing here knows description logic."""
