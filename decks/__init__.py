"""Sample decks and data files. index.tsv says what each is, and whose data it holds."""
