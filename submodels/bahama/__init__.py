"""Ada-BaHaMa (Bahn 2011): its equations, its optimal-control problem and its game."""
