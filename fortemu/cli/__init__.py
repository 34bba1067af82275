"""The commands. They parse arguments and move bytes; the work is done elsewhere."""
