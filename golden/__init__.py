"""Published printouts and reference listings. README.md says how each was made."""
