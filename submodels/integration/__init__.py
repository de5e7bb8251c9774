"""Integration of ordinary differential equations."""
