"""The one reader of users' tables, for `scale` and every `punch`.

A file goes through these in turn:

    splitting     lines into rows of cells
    header        which row names the columns, and which rows are remarks
    reading       both of those, giving a Sheet
    sheet         the columns that the user chose
    observations  the rows that are data: without `totals` or `summaries`, and perhaps without `missing` values
    numbers       a column as measurements or counts
    levels        a column as categories
    contingency   counts by category, from a row an observation, a row a cell, or a `two_way` table

They share `spelling`, of numbers and missing values, and `sums`.
Where a file can be read two ways, a remark or an error says so and names the flag.
"""
