"""Sweep: how one result depends on one or two parameters."""
