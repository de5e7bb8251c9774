"""What several features use: charts, controls, the globe, and the wording of both worlds."""
