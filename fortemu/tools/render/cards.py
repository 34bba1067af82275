"""A deck as punched cards, with the holes and the printed top line of an IBM 029 keypunch."""

from html import escape
from string import ascii_uppercase

from fortemu.errors import FortemuError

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


def drawn(cards: list[str]) -> str:
    if len(cards) > MOST_CARDS:
        raise FortemuError(f"the deck has {len(cards)} cards, and a page holds at most {MOST_CARDS}")
    return "\n".join([_blank_card(), *(_card(number, card) for number, card in enumerate(cards, 1))])


def _x(column: int) -> int:
    return FIRST_COLUMN + COLUMN_PITCH * column


def _y(row: int) -> int:
    return ROW_PITCH * (ROWS.index(row) + 1)


def _blank_card() -> str:
    across = " ".join(str(_x(column)) for column in range(80))
    digits = "".join(f'<text x="{across}" y="{_y(row) + 35}">{str(row) * 80}</text>' for row in range(10))
    numbers = "".join(
        f'<text class="column" x="{_x(column)}" y="{_y(row) + 135}">{column + 1}</text>'
        for row in (0, 9)
        for column in range(80)
    )
    outline = f'<path class="stock" d="M130 0H{WIDTH}V{HEIGHT}H0V230Z"/>'
    return f'<svg class="template" aria-hidden="true"><defs><g id="blank">{outline}{digits}{numbers}</g></defs></svg>'


def _card(number: int, card: str) -> str:
    """The 029 had no small letters, so they are punched as capitals. A sign that it lacked gets no holes."""
    holes = "".join(
        f"M{_x(column) - HOLE_WIDTH // 2} {_y(row) - HOLE_HEIGHT // 2}h{HOLE_WIDTH}v{HOLE_HEIGHT}h-{HOLE_WIDTH}z"
        for column, character in enumerate(card)
        for row in HOLES.get(character.upper(), ())
    )
    across = " ".join(str(_x(column)) for column in range(len(card)))
    return (
        f'<figure><svg viewBox="0 0 {WIDTH} {HEIGHT}" role="img" aria-label="card {number}"><use href="#blank"/>'
        f'<text class="typed" xml:space="preserve" x="{across}" y="140">{escape(card)}</text>'
        f'<path class="holes" d="{holes}"/></svg><figcaption>card {number}</figcaption></figure>'
    )
