"""Published results beside computed ones."""
