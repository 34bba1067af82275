"""`fortemu punch`: from a CSV file to a correct deck. No digit is ever dropped."""
