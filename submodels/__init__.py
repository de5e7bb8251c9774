"""Equations: numbers in, numbers out."""
