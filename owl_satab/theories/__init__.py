"""Counting and datatypes. Nothing here knows the tableau."""
