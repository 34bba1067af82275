"""The caps, all above what a program of the period needs."""

STATEMENTS = 100_000_000  # executed, unless --limit says otherwise
LINES = 100_000  # printed or punched, unless --lines says otherwise
LIST_ITEMS = 20_000_000  # read or written; a higher --limit raises it in proportion
STORAGE_BYTES = 16 * 2**20  # all that a System/360 could address
TAPE_BYTES = 32 * 2**20  # on all the tapes together
TAPE_RECORDS = 500_000
SOURCE_CARDS = 50_000
CONTINUATION_CARDS = 19
NESTING = 40  # of parentheses
IMPLIED_DO_NESTING = 12
ERRORS = 100  # reported
