"""RDF graphs to axioms and back, by the W3C's "OWL 2 Mapping to RDF Graphs"."""
