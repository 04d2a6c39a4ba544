"""The OWL 2 functional-style syntax."""
