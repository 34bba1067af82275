"""ITERIM (F. Demirmen, 1969): judge a classification of items into subsets, and improve it."""
