"""What the four models share: declarations, scenarios, recording and policy agents."""
