"""KRSS, the Lisp-like syntax of the early description logic systems."""
