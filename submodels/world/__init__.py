"""The World-Earth equations, put together into one system."""
