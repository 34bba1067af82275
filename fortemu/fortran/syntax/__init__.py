"""From files to a tree of statements for each program unit."""
