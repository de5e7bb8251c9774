"""One run: carrying it out and storing its results."""
