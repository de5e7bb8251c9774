"""Production and growth in the World-Earth model."""
