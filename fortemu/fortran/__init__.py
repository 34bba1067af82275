"""FORTRAN IV: a compiler to Python, and its run time."""
