"""A FORTRAN IV compiler. `compiler.py` names its passes in order, and `run.py` runs what they make."""
