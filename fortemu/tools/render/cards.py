"""A deck as punched cards, with the holes and the printed top line of an IBM 029 keypunch."""

from html import escape
from string import ascii_uppercase

from fortemu.errors import FortemuError
from fortemu.fortran.syntax.files import without_tabs
from fortemu.units.text import CARD_COLUMNS, printable

MOST_CARDS = 5000

# In thousandths of an inch
WIDTH, HEIGHT = 7375, 3250
FIRST_COLUMN, COLUMN_PITCH, ROW_PITCH = 251, 87, 250
HOLE_WIDTH, HOLE_HEIGHT = 55, 125
ROWS = (12, 11, *range(10))  # from the top

HOLES: dict[str, tuple[int, ...]] = {
    "&": (12,),
    "-": (11,),
    "/": (0, 1),
    **{str(digit): (digit,) for digit in range(10)},
    **{letter: (12, digit) for digit, letter in enumerate(ascii_uppercase[:9], 1)},
    **{letter: (11, digit) for digit, letter in enumerate(ascii_uppercase[9:18], 1)},
    **{letter: (0, digit) for digit, letter in enumerate(ascii_uppercase[18:], 2)},
    **{sign: (digit, 8) for digit, sign in enumerate(":#@'=\"", 2)},
    **{sign: (12, digit, 8) for digit, sign in enumerate("\N{CENT SIGN}.<(+|", 2)},
    **{sign: (11, digit, 8) for digit, sign in enumerate("!$*);\N{NOT SIGN}", 2)},
    **{sign: (0, digit, 8) for digit, sign in enumerate(",%_>?", 3)},
}

# The fields that were ruled on a FORTRAN statement card: their first and last columns.
SOURCE_FIELDS = ((1, 5, "LABEL"), (6, 6, ""), (7, 72, "FORTRAN STATEMENT"), (73, 80, "SEQUENCE"))


def drawn(cards: list[str], ruling: str = "") -> str:
    if len(cards) > MOST_CARDS:
        raise FortemuError(f"the deck has {len(cards)} cards, and a page holds at most {MOST_CARDS}")
    return "\n".join([_blank_card(ruling), *(_card(number, card) for number, card in enumerate(cards, 1))])


def source_drawn(lines: list[str]) -> str:
    """A program is drawn whatever is wrong with it, since the ruling may show what that is."""
    rules = "".join(f"M{_x(last) - COLUMN_PITCH // 2} 170V{HEIGHT - 50}" for _, last, _ in SOURCE_FIELDS[:-1])
    names = "".join(
        f'<text x="{(_x(first - 1) + _x(last - 1)) // 2}" y="{_y(12) + ROW_PITCH // 2 + 35}">{name}</text>'
        for first, last, name in SOURCE_FIELDS
    )
    cards = [printable(without_tabs(line), " ").rstrip() for line in lines]
    return drawn(cards, f'<path class="rule" d="{rules}"/>{names}')


def _x(column: int) -> int:
    return FIRST_COLUMN + COLUMN_PITCH * column


def _y(row: int) -> int:
    return ROW_PITCH * (ROWS.index(row) + 1)


def _blank_card(ruling: str) -> str:
    across = " ".join(str(_x(column)) for column in range(80))
    digits = "".join(f'<text x="{across}" y="{_y(row) + 35}">{str(row) * 80}</text>' for row in range(10))
    numbers = "".join(
        f'<text class="column" x="{_x(column)}" y="{_y(row) + 135}">{column + 1}</text>'
        for row in (0, 9)
        for column in range(80)
    )
    outline = f'<path class="stock" d="M130 0H{WIDTH}V{HEIGHT}H0V230Z"/>'
    blank = f'<g id="blank">{outline}{ruling}{digits}{numbers}</g>'
    return f'<svg class="template" aria-hidden="true"><defs>{blank}</defs></svg>'


def _card(number: int, card: str) -> str:
    """The 029 had no small letters, so they are punched as capitals. A sign that it lacked gets no holes."""
    card, beyond = card[:CARD_COLUMNS], card[CARD_COLUMNS:]
    caption = f"card {number}" + f", with no room for: {escape(beyond)}" * bool(beyond)
    holes = "".join(
        f"M{_x(column) - HOLE_WIDTH // 2} {_y(row) - HOLE_HEIGHT // 2}h{HOLE_WIDTH}v{HOLE_HEIGHT}h-{HOLE_WIDTH}z"
        for column, character in enumerate(card)
        for row in HOLES.get(character.upper(), ())
    )
    across = " ".join(str(_x(column)) for column in range(len(card)))
    return (
        f'<figure><svg viewBox="0 0 {WIDTH} {HEIGHT}" role="img" aria-label="card {number}"><use href="#blank"/>'
        f'<text class="typed" xml:space="preserve" x="{across}" y="140">{escape(card)}</text>'
        f'<path class="holes" d="{holes}"/></svg><figcaption>{caption}</figcaption></figure>'
    )
