"""The OBO flat file format, read by the OBO 1.4 mapping to OWL."""
