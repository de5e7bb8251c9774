"""Reading observed series from files as their publishers serve them."""
