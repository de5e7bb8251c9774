"""Explore: sliders and two charts, for each of the five models; and SUSCLIME's game."""
