"""Population, migration, opinion and the acquaintance network."""
