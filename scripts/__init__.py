"""Tools for maintainers. Run one with `python -m scripts.NAME`."""
