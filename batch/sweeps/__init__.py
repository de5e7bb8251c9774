"""Many runs of one model: designing, carrying out and storing an experiment."""
