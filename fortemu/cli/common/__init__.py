"""What the commands share: their input, flags and streams."""
