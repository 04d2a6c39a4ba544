"""Runs one task over many files. `run.py` is the place to start.

The package is not called `batch`: importing it would then hide the function of that name.
"""
