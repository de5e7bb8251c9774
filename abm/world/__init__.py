"""The World-Earth model and its agents."""
