"""The Manchester syntax: files, single axioms and class expressions."""
