"""Rules: an agent's rule as a formula, beside the built-in one."""
