"""FORMAT: parsing it, laying its fields out on records, and converting them."""
