"""The AST: terms and ontologies, named as in the OWL 2 structural specification."""
