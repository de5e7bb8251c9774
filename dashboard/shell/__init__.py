"""What every page stands in: the server and its socket, a visit, links, and running a scenario."""
