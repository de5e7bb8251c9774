"""Running models for visitors: in worker processes, within limits, and never twice."""
