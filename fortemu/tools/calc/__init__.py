"""`fortemu calc`: an expression, worked out on each machine."""
