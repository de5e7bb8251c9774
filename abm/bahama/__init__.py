"""Ada-BaHaMa: mitigation and adaptation as a game between regions."""
