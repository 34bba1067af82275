"""Short FORTRAN programs for the tests."""

import re

import fortemu


def deck(text):
    """Cards from statements that are parted by " ; " or by lines, each with its label in front. END is added."""
    cards = []
    for statement in filter(
        None, map(str.strip, re.split(r" ; |\n", text + "\nEND" * (not text.rstrip().endswith("END"))))
    ):
        label, body = re.fullmatch(r"([0-9]+ )?(.*)", statement).groups("")
        pieces = [body[at : at + 66] for at in range(0, len(body), 66)]
        cards += [f"{label.strip():>5} {pieces[0]}", *(f"     *{piece}" for piece in pieces[1:])]
    return "\n".join(cards) + "\n"


def run(text, cards=None, **options):
    return fortemu.run_fortran(deck(text), cards, asa=True, **options)


def printed(text, cards=None, **options):
    """The words of the listing of a program that draws no warning."""
    result = run(text, cards, **options)
    assert not [note for note in result.notes if ": warning: " in note]
    return result.listing.split()


def warnings(text, cards=None, **options):
    return [note for note in run(text, cards, **options).notes if ": warning: " in note]


def failure(text, cards=None, *, as_typed=False, **options):
    try:
        fortemu.run_fortran(text if as_typed else deck(text), cards, **options)
    except fortemu.FortemuError as error:
        return error
    raise AssertionError("the job did not fail")


def messages(error):
    """The first line of each message about the source."""
    return re.findall(r"^\S+, (line .*)", str(error), re.MULTILINE)
