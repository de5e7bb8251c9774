"""Reading what users store: text, TOML and tables."""
