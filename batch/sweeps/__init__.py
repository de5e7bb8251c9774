"""Many runs of one model: designing, carrying out, storing and summarising an experiment."""
