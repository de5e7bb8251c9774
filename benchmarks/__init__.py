"""Speed and memory beside a baseline. Run one with `python -m benchmarks.NAME`."""
