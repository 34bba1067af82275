"""What is done around a run: making decks, and checking, comparing and showing results."""
