"""`fortemu tape`: TAPE 10 explained, and as an AWS image."""
