"""The browser app: Solara pages and charts."""
