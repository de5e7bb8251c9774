"""SUSCLIME: regions that grow, burn fossil fuel and warm, under forward-looking governments."""
