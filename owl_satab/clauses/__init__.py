"""From the AST to integer clauses: normal form, absorption and role automata."""
