"""What the names mean: their types, the calls between units, and where everything is stored."""
