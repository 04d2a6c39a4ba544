"""Explanations as users get them, and the HTML that shows them and class hierarchies."""
