"""CANVAR (R. A. Reyment and H. Ramden, 1970): canonical variates, from raw data or ready-made matrices."""
