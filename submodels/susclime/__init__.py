"""The yearly difference equations of SUSCLIME (Roorda 2008)."""
