"""How far the models can be trusted: fitting them, and setting them beside published results."""
