"""Six guided experiments. Their answers and numbers are read from the runs, never written down."""
