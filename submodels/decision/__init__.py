"""How governments search for a policy, alone or against each other."""
