"""G03ADF: canonical correlation, written from NAG's description, since the routine itself is not published."""
