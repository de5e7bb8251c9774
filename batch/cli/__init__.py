"""The commands that need no browser. They import the models late, to keep `--help` quick."""
