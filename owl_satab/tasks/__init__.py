"""Classification, realisation and entailment, as questions to any `Engine`."""
