"""`fortemu diff` and `fortemu compare`: two listings side by side."""
