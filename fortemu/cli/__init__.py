"""A module for each command. They parse arguments and move bytes; the work is done elsewhere."""
