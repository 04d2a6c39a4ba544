"""Number restrictions at one node, as an integer problem over kinds of successor."""
