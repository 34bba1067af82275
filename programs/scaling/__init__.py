"""The categorical-scaling chain: cer, icw, fpm, cpcm and rte.

Each level of up to five categorical variables ("sets") gets a scale value, so that the determinant of
the correlation matrix P of the scaled variables is least. Sets count from 0 here, and from 1 in print.
"""
