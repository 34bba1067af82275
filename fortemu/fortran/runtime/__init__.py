"""What a running program calls on: storage, the units, and the library."""
