"""The `worldearth` command. It stands above `batch` and `dashboard`, as it starts both."""
