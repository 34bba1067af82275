"""Compiled expressions and fields, against what IBM's compilers made of them."""

from itertools import groupby

import pytest
from fortran_decks import run
from support import vectors

from fortemu.machines import machine

ALLOW_ALL = "CALL ERRSET(207,256,-1,1,0,301)"


def in_batches(rows, key, size=50):
    for value, group in groupby(sorted(rows, key=key), key):
        alike = list(group)
        yield from ((value, alike[at : at + size]) for at in range(0, len(alike), size))


def test_mixed_expressions_with_the_signs_of_their_zeros():
    declarations = "REAL*8 D ; COMPLEX Y8,Z8 ; COMPLEX*16 Z16,R"
    for _, rows in in_batches(vectors("s360", "mixed"), lambda row: 0):
        steps = "".join(f"READ 1, X,Y,D,I,Y8,Z8,Z16 ; R = {row[0]} ; PRINT 2, R\n" for row in rows)
        cards = [f"{x}{y}{d}{int(i):12}\n{''.join(z).replace(' ', '')}\n" for _, x, y, d, i, *z, _, _, _ in rows]
        source = f"{declarations} ; {ALLOW_ALL} ; {steps}1 FORMAT (2Z8,Z16,I12/4Z8,2Z16) ; 2 FORMAT (2Z17)"
        for row, line in zip(rows, run(source, "".join(cards)).listing.splitlines(), strict=True):
            assert line.split() == row[8:10], row[0]


def test_real_expressions():
    for _, rows in in_batches(vectors("s360", "expressions"), lambda row: 0):
        steps = "".join(f"READ 1, W,X,Y,Z,D,E,I,J ; R = {row[0]} ; PRINT 2, R\n" for row in rows)
        cards = "".join(f"{''.join(row[1:7])}{int(row[7]):8}{int(row[8]):8}\n" for row in rows)
        source = f"REAL*8 D,E,R ; {ALLOW_ALL} ; {steps}1 FORMAT (4Z8,2Z16,2I8) ; 2 FORMAT (Z17)"
        for row, word in zip(rows, run(source, cards).listing.split(), strict=True):
            assert word == row[9], row[0]


def test_the_1130_stores_what_its_compiler_stored():
    """A number's bits cannot be read there, so each goes in, and is compared, as its exact decimal value."""
    ibm1130 = machine("ibm1130")
    for expression, rows in in_batches(vectors("ibm1130", "expressions"), lambda row: row[0], 1000):
        reals = [[float(ibm1130.from_word(word)) for word in (*row[1:5], row[6])] for row in rows]
        cards = "".join(f"{row[5]:>8}\n" + "".join(f"{x:80.70E}\n" for x in xs) for row, xs in zip(rows, reals))
        source = f"9 READ 1, I,A,B,C,D,E ; R = {expression} ; K = 0 ; IF (R.EQ.E) K = 1 ; PRINT 1, K ; GO TO 9"
        listing = run(f"{source} ; 1 FORMAT (I8/(E80.0))", cards, machine="ibm1130").listing
        assert listing.split() == ["1"] * len(rows), expression


def test_the_1130s_integers():
    for expression, rows in in_batches(vectors("ibm1130", "integer"), lambda row: row[0], 1000):
        cards = "".join(f"{i:>8}{j:>8}{k:>8}\n" for _, i, j, k, _ in rows)
        source = f"9 READ 1, I,J,K ; L = {expression} ; PRINT 1, L ; GO TO 9 ; 1 FORMAT (3I8)"
        assert run(source, cards, machine="ibm1130").listing.split() == [row[4] for row in rows], expression


def size_of(type_):
    return int(type_.partition("*")[2])


def test_reading_l_z_and_g_fields():
    """IBM's library set only the first byte of an item that is not a word; its others are zeros here."""
    for type_, rows in in_batches(vectors("s360", "read_lzg"), lambda row: row[0]):
        steps = "".join(f"READ {n}, V ; PRINT 99, B ; {n} FORMAT ({row[1]})\n" for n, row in enumerate(rows, 1))
        source = f"{type_} V ; LOGICAL*1 B({size_of(type_)}) ; EQUIVALENCE (V,B) ; {steps}99 FORMAT (1X,16Z2)"
        for row, word in zip(rows, run(source, "".join(f"{row[2]}\n" for row in rows)).listing.split(), strict=True):
            assert word == (row[3][:2].ljust(len(word), "0") if "L" in row[1] and size_of(type_) != 4 else row[3]), row


def test_writing_l_z_and_g_fields():
    for type_, rows in in_batches(vectors("s360", "write_lzg"), lambda row: row[0]):
        steps = "".join(f"READ 99, B ; PRINT {n}, V ; {n} FORMAT ({row[1]})\n" for n, row in enumerate(rows, 1))
        source = f"{type_} V ; LOGICAL*1 B({size_of(type_)}) ; EQUIVALENCE (V,B) ; {steps}99 FORMAT (16Z2)"
        listing = run(source, "".join(f"{row[2]}\n" for row in rows)).listing
        assert listing.splitlines() == [row[3].rstrip() for row in rows]


def test_a_fields():
    types = {"1": "LOGICAL*1", "2": "INTEGER*2", "4": "REAL", "8": "REAL*8"}
    for size, rows in in_batches(vectors("s360", "alpha"), lambda row: row[0]):
        steps = "".join(
            f"READ {n}, V ; PRINT 9{n}0, V,V ; {n} FORMAT ({row[1]}) ; 9{n}0 FORMAT (Z{2 * int(size)},{row[4]})\n"
            for n, row in enumerate(rows, 1)
        )
        listing = run(f"{types[size]} V ; {steps}", "".join(f"{row[2]}\n" for row in rows)).listing
        assert listing.splitlines() == [(row[3] + row[5]).rstrip() for row in rows]


@pytest.mark.parametrize(("name", "type_"), [("read_int", "INTEGER"), ("read_real4", "REAL"), ("read_real8", "REAL*8")])
def test_reading_numbers_bad_characters_and_all(name, type_):
    output = "I12" if name == "read_int" else "Z17"
    for _, rows in in_batches(vectors("s360", name), lambda row: 0, 200):
        steps = "".join(f"READ {n}, V ; PRINT 999, V ; {n} FORMAT ({row[0]})\n" for n, row in enumerate(rows, 1))
        listing = run(f"{type_} V ; {steps}999 FORMAT ({output})", "".join(f"{row[1]}\n" for row in rows)).listing
        for row, word in zip(rows, listing.split(), strict=True):
            assert word == row[2], row


def test_format_control_on_output():
    """The formats are read into an array, and the records go to a tape, where they may be of any length."""
    source = """DIMENSION F(40), X(99) ; DO 8 I = 1, 99 ; 8 X(I) = I ; 9 READ (5,1,END=7) N, F ; 1 FORMAT (I5/(20A4))
        IF (N.EQ.0) WRITE (10,F) ; IF (N.GT.0) WRITE (10,F) (X(I), I=1,N) ; GO TO 9 ; 7 STOP"""
    rows = vectors("s360", "format_write")
    cards = "".join(f"{count:>5}\n{text[:80]}\n{text[80:]}\n" for text, count, _ in rows)
    assert run(source, cards).tape.splitlines() == [record for row in rows for record in row[2].split("|")]
