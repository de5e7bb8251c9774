"""Formulas that users type: checked against an allowlist and interpreted, never run as Python."""
