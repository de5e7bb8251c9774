"""The `worldearth` command. Modules here import the models late, to keep `--help` quick."""
