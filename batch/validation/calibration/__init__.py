"""Fitting parameters to observations and to published results."""
