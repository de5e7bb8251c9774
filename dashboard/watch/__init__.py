"""Watch: a recorded run played back, with agents to ask."""
