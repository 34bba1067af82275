"""A FORTRAN IV compiler. `compiler.py` names its passes in order, and `run.py` runs what they make."""

NAME = "fortran"  # of the command, and in its messages
