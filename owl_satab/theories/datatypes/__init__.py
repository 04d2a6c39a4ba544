"""The OWL 2 datatype map, and the data constraints of one individual."""
