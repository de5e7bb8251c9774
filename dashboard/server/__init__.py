"""The tie to Solara: its settings, and the one widget that each visitor gets."""
