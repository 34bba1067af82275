"""Statements of other FORTRANs, refused by name. These patterns are tried only on what has failed to parse."""

import re

from fortemu.fortran.syntax.source import Mistake, Source

_START = r"(?:^|(?<=\)))"  # of the statement, or of what follows a logical IF
_TYPE = "(?:INTEGER|REAL|DOUBLEPRECISION|COMPLEX|LOGICAL|DIMENSION|COMMON)"
_IN_OUT = rf"{_START}(?P<word>READ|WRITE|PRINT)"
_LOGIC = "(LT|LE|EQ|NE|GE|GT|AND|OR|NOT)"
_TEXT = "keep text in numeric variables, four characters to each, and read and write it with A4"
_OLD_IF = "use a logical IF with GO TO"
_OLD_DO = "write DO 10 I = 1, N, and end the range with 10 CONTINUE"

# The parts of a block after its first line, which has had the message.
BLOCK_PART = re.compile(r"ELSE(IF\(.*\)THEN)?$|END(IF|DO|SELECT)$|CASE(\(.*\)|DEFAULT)$")

_REFUSALS = (
    (r"!", "a comment that begins with ! is Fortran 90; use a card of its own, with C in column 1"),
    (r"&$", "a closing & is Fortran 90; continue a statement with a mark in column 6 of the next card"),
    (r"^CHARACTER", f"CHARACTER is FORTRAN 77; {_TEXT}"),
    (r"^(ELSE)?IF\(.*\)THEN", f"IF ... THEN is FORTRAN 77; {_OLD_IF}"),
    (r"^ELSE|^ENDIF$", f"ELSE and END IF are FORTRAN 77; {_OLD_IF}"),
    (r"^DO[0-9]*,?WHILE\(", f"DO WHILE is Fortran 90; {_OLD_IF}"),
    (r"^DO[0-9]+,", "a comma after a DO's label is FORTRAN 77; leave it out"),
    (r"^DO(?!UBLE)[A-NP-Z][A-Z0-9]*=|^DO$|^ENDDO$", f"a DO with no label, and END DO, are Fortran 90; {_OLD_DO}"),
    (r"^END(PROGRAM|SUBROUTINE|FUNCTION)", "words after END are Fortran 90; write END alone"),
    (r"^PARAMETER", "PARAMETER is FORTRAN 77; write a bound as a number, and set a variable with DATA"),
    (r"^SAVE", "SAVE is FORTRAN 77; leave it out, since every variable keeps its value"),
    (r"^IMPLICITNONE", "IMPLICIT NONE is Fortran 90; leave it out"),
    (r"^IMPLICITDOUBLEPRECISION", "IMPLICIT DOUBLE PRECISION is FORTRAN 77; write IMPLICIT REAL*8"),
    (r"^INTRINSIC", "INTRINSIC is FORTRAN 77; name the function in EXTERNAL"),
    (r"^BLOCKDATA.", "a name for BLOCK DATA is FORTRAN 77; leave it out"),
    (r"^DOUBLECOMPLEX", "DOUBLE COMPLEX is not IBM's FORTRAN IV; write COMPLEX*16"),
    (r"^DOUBLE(?!P)", "DOUBLE alone is not a keyword: DOUBLE PRECISION was probably meant"),
    (r"^INCLUDE'", "INCLUDE is Fortran 90; copy the cards in"),
    (
        rf"{_START}(?P<word>OPEN|CLOSE|INQUIRE)\(",
        "{word} is FORTRAN 77; units need no opening, and --unit assigns them",
    ),
    (rf"{_START}(?P<word>EXIT|CYCLE)$", "{word} is Fortran 90; use GO TO"),
    (r"^(?P<word>MODULE|CONTAINS|SELECT|ALLOCATE|INTERFACE|RECURSIVE)", "{word} is Fortran 90"),
    (rf"::|^{_TYPE}\((KIND|[0-9])", "this form of declaration is Fortran 90; write REAL X or REAL*8 X"),
    (rf"{_IN_OUT}(\*|\([^()]*,(FMT=)?\*)", "{word} * is FORTRAN 77; a FORMAT is needed, as in {example}"),
    (rf"{_IN_OUT}\(\*", "* for a unit is FORTRAN 77; give its number, as in {example}"),
    (rf"{_IN_OUT}(\([^()']*,)?'", "a format in the statement is FORTRAN 77; give a FORMAT's label, as in {example}"),
    (r"[(,](?P<word>UNIT|FMT|IOSTAT|REC|ADVANCE)=[^,)]*[,)]", "{word}= is FORTRAN 77; write READ (5,10,END=20)"),
    (rf"{_START}STOP'", "STOP with text is FORTRAN 77; WRITE the text, or give a number"),
    (r"^DATA.*\([^/]*,[A-Z][A-Z0-9]*=", "an implied DO in DATA is FORTRAN 77; name the array, or each element"),
    (r"\.N?EQV\.", ".EQV. and .NEQV. are FORTRAN 77; use .AND., .OR. and .NOT."),
    (r"(?P<word>[=/<>]=|[<>])", '"{word}" is Fortran 90; write .LT., .LE., .EQ., .NE., .GE. or .GT.'),
    (rf"^{_TYPE}.*[(,]\*\)", "* for a bound is FORTRAN 77; write 1, which serves for a dummy of any length"),
    (rf"^{_TYPE}.*:", "a lower bound is FORTRAN 77; subscripts start at 1"),
    (r":", f"substrings and sections, with a colon, came after FORTRAN IV; {_TEXT}"),
    (r"CALL.*[(,]\*[0-9]", "* before a label is FORTRAN 77; write &10"),
    (r"[A-Z0-9]\(\)", "empty parentheses are FORTRAN 77; a subroutine needs none, and a function needs an argument"),
    (r'"', "FORTRAN IV has no double quote; write 'TEXT' or 4HTEXT"),
    (r"_", "a name has only letters, digits and $, and at most 6 of them count"),
    (r";", "a second statement on a card is Fortran 90; give each its own"),
    (r"\^", "a power is written **, as in X**2"),
    (r"[\[\]]", "subscripts go in parentheses, as in A(I)"),
    (r"^DEFINEFILE", "DEFINE FILE is direct access, which is left out; use a tape"),
    (rf"{_START}(FIND|READ|WRITE)\([A-Z0-9]+'", "a record number is direct access, which is left out; use a tape"),
    (r"^(?P<word>DEBUG|AT(?=[0-9]+$)|TRACE|DISPLAY)", "{word} belongs to IBM's debug packet, which is left out"),
    (rf"{_START}(?P<word>ENCODE|DECODE|BUFFER)", "{word} is CDC's dialect, which is left out; use a scratch tape"),
    (r"^PROGRAM[A-Z0-9]*\(", "a PROGRAM card with files is CDC's dialect, which is left out; remove the card"),
    (r"^DATA\(", "DATA (X=1.) is CDC's dialect, which is left out; write DATA X/1./"),
    (r"^IF\((EOF|UNIT|IOCHECK)[,(]", "this test of a unit is CDC's dialect, which is left out; use END= in the READ"),
    (r"^TYPE(REAL|INTEGER|DOUBLE|COMPLEX|LOGICAL)", "TYPE is CDC's dialect, which is left out; drop the word"),
    (r"^[A-Z0-9]+(\([^=]*\))?=[A-Z0-9]+(\([^=]*\))?=", "I=J=1 is CDC's dialect, which is left out; use two statements"),
    (r"(READ|WRITE)(INPUT|OUTPUT)?TAPE[0-9A-Z]", "READ TAPE and WRITE TAPE are FORTRAN II; write READ (5,10)"),
    (r"^IF\(?(SENSE|ACCUMULATOR|QUOTIENT|DIVIDE)|^SENSELIGHT", "this is FORTRAN II; call SLITET, OVERFL or DVCHK"),
)
# In a FORMAT they are matched where the mistake is.
_FORMAT_REFUSALS = (
    (r'"', "FORTRAN IV has no double quote; write 'TEXT' or 4HTEXT"),
    ("[\u2018\u2019\u201c\u201d]", "a curly quote is not on a keypunch; write 'TEXT' or 4HTEXT"),
    (r"\*", "text between asterisks is CDC's dialect, which is left out; write 'TEXT' or 4HTEXT"),
    (r"[0-9]*[OR][0-9]", "O and R fields are CDC's dialect, which is left out; use Z or A"),
    (r"[0-9]*A *[,)/]", "A with no width is FORTRAN 77; write A4"),
    (r"[0-9]*I[0-9]+\.[0-9]", "an I field with a point is FORTRAN 77; use F for a REAL, or I5 for an INTEGER"),
    (r"(:|\$|T[LR]|S[PS]?\b|B[NZ]|[0-9]*E[SN][0-9])", "this descriptor came after FORTRAN IV"),
    (r"'", "this quote is never closed"),
)


# And these, if no repair has been found. They are matched in the text as typed, and must cover the mistake.
_HINTS = (
    (r"^ *[Cc*] +[^ =(].*", "a comment needs its C in column 1"),
    (r"^ *[A-Za-z]+( +[A-Za-z]+[,.]?){2,} *$", "this is no FORTRAN IV statement; a comment needs C in column 1"),
    (r"(?<=[\w )])=(?=.*\).*[A-Za-z0-9])", "= cannot stand here; a test for equality is .EQ."),
    (
        rf"\.{_LOGIC}(?![.A-Z])|(?<![.A-Z]){_LOGIC}\b\.?[ 0-9A-Z]*\.?",
        "an operator has a point on each side, as in .GT.",
    ),
    (r"\.[A-Z]{1,5}\.", "this is none of .LT. .LE. .EQ. .NE. .GE. .GT. .AND. .OR. .NOT. .TRUE. .FALSE."),
    (r"^ *(PRINT|PUNCH) *\(", "with a unit it is WRITE (6,10) X, and without one PRINT 10, X"),
    (r"^ *\w{1,6}(?= *\([^=]*\) *$)", "this is no FORTRAN IV statement; a subroutine is run by CALL"),
    (r"^ *[\w.]+ *[-+*/][^=]*=", "only a variable or an element can stand before ="),
)


def hint(source: Source, mistake: Mistake) -> Mistake | None:
    for pattern, cause in () if source.format_start else _HINTS:
        for found in re.finditer(pattern, source.raw):
            if found.start() <= mistake.offset < found.end():
                return Mistake(cause, mistake.offset)
    return None


def refusal(source: Source, mistake: Mistake) -> Mistake | None:
    if source.format_start:
        rest = source.raw[mistake.offset :].upper()
        if re.match("'[A-Z][^,]*'", source.raw[mistake.offset - 1 :].upper()):
            return Mistake("a quote within a literal must be doubled, as in 'IT''S'", mistake.offset - 1)
        causes = (cause for pattern, cause in _FORMAT_REFUSALS if re.match(pattern, rest))
        is_descriptor = "descriptor such as" in str(mistake) or "does not allow" in str(mistake)
        return next((Mistake(cause, mistake.offset) for cause in causes if is_descriptor), None)
    for pattern, cause in _REFUSALS:
        if found := re.search(pattern, source.text):
            word = found.groupdict().get("word", "")
            example = "READ (5,10) X" if word == "READ" else "WRITE (6,10) X"
            return Mistake(cause.format(word=word, example=example), source.offset(found.start()))
    return None
