"""From parameters and results to descriptions of controls, charts, maps and agents."""
