"""The cards of one ITERIM job."""

from typing import NamedTuple

import numpy as np

from fortemu.formats.layout import layout
from fortemu.job import Job, Limit
from fortemu.machines import Array, Floats, Real
from fortemu.units.reader import Item, Reading, field_text, integers, reals

ITEMS = Limit("items", 300, 9999)
VARIABLES = Limit("variables", 30, 99)
SUBSETS = Limit("subsets", 25, 99)
ITERATIONS = Limit("iterations", 25, 99)
CHARACTERS_IN_A_WORD = 4

CONTROL_ITEMS = [
    *integers("number of items", "number of variables", "number of subsets", "iteration limit"),
    *integers("scale flag", "normalise flag", "full print flag", "F test flag", "correlations flag"),
    *integers("punch items flag", "punch subsets flag", "orthonormalise flag"),
    *integers("most components", "covariance flag"),
    Item(float, "most cumulative variance"),
]
MOST_COMPONENTS, MOST_VARIANCE = 12, 14  # their places on that card


class Control(NamedTuple):
    items: int  # MAXRO
    variables: int  # KVAR
    subsets: int  # N
    most_iterations: int  # MAXIT
    rescale: bool  # MDIV
    normalise: bool  # NORM
    full_print: bool  # IFULL
    f_test: bool  # IFTEST
    correlations: bool  # ICOR
    punch_items: bool  # IPUN1
    punch_subsets: bool  # IPUN2
    orthonormalise: bool  # NORTH
    most_components: int  # NUMORT
    use_covariances: bool  # NCOV
    most_variance: Real  # A, in per cent


class Deck(NamedTuple):
    title: str
    control: Control
    control_card: Reading
    sizes: list[int]
    scale_constants: Array | None
    data_format: str
    names: list[str]
    data: Array
    as_punched: Floats  # the same in float64, to check the machine by


def read_job(job: Job) -> Deck:
    title = job.cards.text(80, "the title card")
    card = job.cards.read("(14I5,F10.0)", CONTROL_ITEMS, "the control card")
    control = _control(job, card)
    sizes = _read_sizes(job, control)
    scale_constants = _read_scale_constants(job, control) if control.rescale else None
    items = [
        Item(str, "the item's name"),
        Item(str, "the rest of its name"),
        *reals("variable", control.variables),
    ]
    data_format = job.cards.read_format(80, items)
    names, rows, punched = [], [], []
    for subset, size in enumerate(sizes, 1):
        for number in range(1, size + 1):
            item = job.cards.read(data_format, items, f"item {number} of subset {subset}")
            head, tail = (text[-CHARACTERS_IN_A_WORD:].ljust(CHARACTERS_IN_A_WORD) for text in item.texts)
            names.append(head + tail[:2])
            rows.append(item.floats)
            punched.append(item.as_punched)
        _skip_comment(job, subset, data_format, len(items))
    job.cards.warn_of_blank_fields()
    data = Array(np.array(rows), job.machine)
    return Deck(title, control, card, sizes, scale_constants, data_format, names, data, np.array(punched))


def _control(job: Job, card: Reading) -> Control:
    numbers = card.integers
    for index, limit in enumerate((ITEMS, VARIABLES, SUBSETS, ITERATIONS)):
        job.require_within(limit, numbers[index], card, index)
    card.require(1, 1, VARIABLES.cap)
    card.require(2, 2, SUBSETS.cap, ", since a classification needs two")
    card.require(0, numbers[2] + 1, ITEMS.cap, ", one more than the subsets")
    items, variables, subsets, most_iterations = numbers[:4]
    flags = [number >= 1 for number in numbers]
    control = Control(
        items, variables, subsets, most_iterations,
        flags[4], flags[5], flags[6], flags[7], flags[8], flags[9], flags[10], flags[11],
        numbers[MOST_COMPONENTS], flags[13], card.reals[0],
    )  # fmt: skip
    if not control.orthonormalise:
        require_enough_items(control, card, variables, 1)
    elif control.most_components < 1:
        raise card.error(MOST_COMPONENTS, "orthonormalising needs at least 1 here, or no component is kept")
    elif control.most_variance <= 0:
        raise card.error(MOST_VARIANCE, "orthonormalising needs a percentage here, such as 100.0")
    return control


def require_enough_items(control: Control, card: Reading, variables: int, index: int) -> None:
    if variables > control.items - control.subsets:
        room = f"{control.items} items in {control.subsets} subsets can bear {control.items - control.subsets}"
        raise card.error(index, f"{variables} variables would be used, but {room} at most")


def _read_sizes(job: Job, control: Control) -> list[int]:
    items = integers(*(f"size of subset {number}" for number in range(1, control.subsets + 1)))
    card = job.cards.read("(25I3)", items, "the card of subset sizes")
    for index, size in enumerate(card.integers):
        if size < 1:
            raise card.error(index, f"subset {index + 1} is empty; each needs at least one item")
    if sum(card.integers) != control.items:
        cause = f"the subset sizes add up to {sum(card.integers)}, but the control card has {control.items} items"
        last = card.places[-1]
        raise job.cards.error_on(last.record, (1, last.field.columns[1]), cause)
    return card.integers


def _read_scale_constants(job: Job, control: Control) -> Array:
    card = job.cards.read("(8F10.0)", reals("scale constant", control.variables), "the card of scale constants")
    for index, constant in enumerate(card.floats):
        if constant <= 0:
            raise card.error(index, "a variable is divided by the root of this, so it must be positive")
    return card.reals


def _skip_comment(job: Job, subset: int, data_format: str, item_count: int) -> None:
    comment = job.cards.text(80, f"the comment card after subset {subset}")
    first_card = next(iter(layout(data_format, item_count)))
    fields = [field_text(comment, field) for field in first_card if field.kind not in "AH"]
    if fields and all(text.strip(" +-.E").replace(".", "")[:1].isdigit() for text in fields):
        job.notes.warn(
            f"card {job.cards.position} is skipped as the comment after subset {subset}, but it looks like an "
            "item; is a comment card missing, or a subset size wrong?",
            "comments that look like items",
        )
