"""Files and triples to and from the AST."""
