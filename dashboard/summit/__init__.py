"""The summit in the browser: Play for one, and live games that outlive tabs and the server."""
