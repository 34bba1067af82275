"""Two invented data sets for the table reader's tests. The right values are R 4.2.2's."""

POINTS = [(2, 1), (1, 2), (4, 3), (8, 7), (6, 8), (9, 9), (4, 4), (2, 5), (7, 6)]  # y, x
SLOPE = 0.9

SOILS, COVERS = ["dry", "damp", "wet"], ["grass", "sedge", "moss"]
COUNTS = [[30, 10, 5], [10, 50, 20], [4, 12, 40]]
CELLS = [(soil, cover, n) for soil, row in zip(SOILS, COUNTS) for cover, n in zip(COVERS, row)]
CORRELATION = 0.589141


def points(header="y,x", row="{y},{x}"):
    """`row` may also use `i`, which counts from 1. An empty header is left out."""
    rows = [row.format(y=y, x=x, i=i) for i, (y, x) in enumerate(POINTS, 1)]
    return "".join(f"{line}\n" for line in [header] * bool(header) + rows)


def cells(header="soil,cover,Freq", row="{soil},{cover},{n}"):
    rows = [row.format(soil=soil, cover=cover, n=n, i=i) for i, (soil, cover, n) in enumerate(CELLS, 1)]
    return "".join(f"{line}\n" for line in [header, *rows])


def cases(header="soil,cover\n"):
    """A row for each observation."""
    return header + "".join(f"{soil},{cover}\n" * n for soil, cover, n in CELLS)
