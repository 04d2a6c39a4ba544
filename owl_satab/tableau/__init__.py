"""The SAT-tableau engine."""
