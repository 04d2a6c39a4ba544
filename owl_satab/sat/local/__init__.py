"""The local-search solvers of Marte's thesis, chapter 4."""
