"""The climate, its damage and adaptation to it."""
