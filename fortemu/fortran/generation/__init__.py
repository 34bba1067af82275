"""From the checked tree to Python source. Nothing here reports an error, and no text of the deck goes in."""
