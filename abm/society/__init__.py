"""What models with people share: the agents, their network, Poisson events and elections."""
