"""The one pool of worker processes, for sweeps and for pages."""
