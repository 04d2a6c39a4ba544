"""owlready2 and rdflib, in and out."""
