"""The MADIAMS hierarchy. Equation numbers are those of Kovalevsky and Hasselmann (2013)."""
