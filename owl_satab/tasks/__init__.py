"""Classification, realisation and entailment, over any engine."""
