"""Energy: demand, supply, efficiency and trade."""
