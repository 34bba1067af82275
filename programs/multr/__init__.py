"""MULTR: the regression sample program of IBM's Scientific Subroutine Package, as a 1971 thesis adapted it."""
