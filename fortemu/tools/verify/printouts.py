"""The four published printouts, number by number. The scans keep no spacing, so each is matched its own way."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import zip_longest

from fortemu.runner import machine_for, run
from fortemu.tools.decks import sample_deck
from fortemu.tools.listings.reading import Printed, numbers_on, units_apart
from fortemu.tools.verify.figures import Check, Figure, Verdict, published_lines, published_table

_FIRST_RESULT_OF_ITERIM = "GRAND MEANS"  # what stands above it only repeats the control cards
_ROUGH_E_FIELD = re.compile(r"-?[\d?][.?][\d?]{6}[E?][ ?-][\d?]{2}")


def _figure(place: str, published: str, computed: str | None, right: str | None = None) -> Figure:
    if computed is None:
        return Figure(place, published, "missing", Verdict.WRONG)
    if computed == (right or published):
        return Figure(place, published, computed, Verdict.ERRATUM if right else Verdict.EXACT, correction=right or "")
    numbers = numbers_on((right or published).replace("?", "0")) + numbers_on(computed)
    return Figure(place, published, computed, Verdict.WRONG, float(units_apart(*numbers)) if len(numbers) == 2 else 0)


def _listing(program: str, sample: str, machine: str | None) -> tuple[str, str]:
    return machine_for(program, machine).name, run(program, sample_deck(sample), machine=machine).listing


def iterim(machine: str | None) -> Check:
    """The transcription has a line for each printed one, and a ? for each lost number."""
    name, listing = _listing("iterim", "iterim/sample", machine)
    ours = [line for line in listing.split("\n") if line.strip(" -\f")]
    theirs = [line.split("\t") for line in published_lines("iterim/printout.txt") if line and line[0] != "#"]
    errata = {(row["line"], row["printed"]): row["right"] for row in published_table("iterim/errata.tsv")}
    figures, is_input = [], True
    for (number, line), our_line in zip(theirs, ours + [""] * len(theirs)):
        is_input = is_input and not line.startswith(_FIRST_RESULT_OF_ITERIM)
        pairs = list(zip_longest(reversed(_words(line)), reversed(_words(our_line))))  # numbers stand last
        for word, our_word in reversed(pairs):
            if word and re.fullmatch(r"-?\d*\.?\d+(E.\d\d)?", word):
                right = errata.get((number, word)) if word != our_word else None  # a line may have it twice
                figure = _figure(f"line {number}", word, our_word, right)
                figures.append(figure.as_input() if is_input else figure)
            elif word and re.search(r"\d", word) and word != our_word:  # an item's name is checked, but not counted
                figures.append(_figure(f"line {number}", word, our_word))
    return Check("ITERIM's sample", name, figures, 12, 2277)


def _words(line: str) -> list[str]:
    """An E field, or an item's name such as `S- 3`, is one word."""
    return re.findall(r"[^\s:;,]+", re.sub(r"(\dE) (\d\d)", r"\1+\2", line).replace("S- ", "S-"))


def cer_page(machine: str | None) -> Check:
    """The computed values are E, T and the R blocks off the diagonal. Some exponents are illegible."""
    name, listing = _listing("cer", "scaling/ex61", machine or "ibm1130")
    errata = {
        row["printed"]: f"{float(row['should_be']):+.5e}".replace(".", "")[1:7]
        for row in published_table("scaling/errata.tsv")
        if row["table"] == "printout"
    }
    theirs = _matrices([line for line in published_lines("scaling/cer-printout.txt") if line[:1] != "#"], _rough_fields)
    ours = _matrices(listing.split("\n"), lambda line: [number.text for number in numbers_on(line)])
    figures = []
    for (heading, text), (_, computed) in zip(theirs, ours):
        sign, digits, exponent = text[:-12], text[-10:-4], text[-3:]
        if "?" not in digits and int(digits):
            power = computed[-3:] if "?" in exponent else exponent
            right = errata.get(f"{sign}0.{digits}E")
            published, corrected = (f"{sign}0.{mantissa}E{power}" for mantissa in (digits, right))
            figures.append(_figure(heading, published, computed, corrected if right else None))
    return Check("C-E-R's page", name, figures, 0, 67)


def _rough_fields(line: str) -> list[str]:
    return _ROUGH_E_FIELD.findall(line)


def _matrices(lines: list[str], fields_on: Callable[[str], list[str]]) -> Iterator[tuple[str, str]]:
    heading = ""
    for line in lines:
        if re.search("[A-DF-Z]", line):
            heading = " ".join(line.split())
        elif re.match(r"THE (E |T |R(?!(\d)\2))", heading):
            yield from ((heading, field) for field in fields_on(line))


Key = tuple[str, int, int]  # a heading, which of that heading, which number under it


def _under_headings(lines: list[str]) -> Iterator[tuple[Key, int, Printed]]:
    """Each real, size and degree of freedom, with its line. CANVAR's pages were cut and pasted for publication."""
    seen: Counter[str] = Counter()
    heading, count = "", 0
    for line_number, line in enumerate(lines, 1):
        end = 0
        for number in [*numbers_on(line), None]:
            before = line[end : number.start if number else None]
            if len(words := re.sub("[^A-Z]", "", before.upper())) > 1 and words.strip("I"):  # not a plot's marks
                is_label = number and not number.is_real and "=" not in before
                heading, count = words + (number.text if number and is_label else ""), 0
                seen[heading] += 1
            if number:
                end = number.start + len(number.text)
                if number.is_real or "=" in before:
                    count += 1
                    yield (heading, seen[heading], count), line_number, number


def _canvar(
    title: str, stem: str, sample: str, given: tuple[str, ...], documented: tuple[int, int], machine: str | None
) -> Check:
    """`given` has the headings over the figures that the deck was made from."""
    name, listing = _listing("canvar", sample, machine)
    lines, errata = published_lines(f"canvar/{stem}.txt"), {}
    for row in published_table("canvar/errata.tsv"):
        file, line, position = re.split("[:#]", row["place"] + "#")[:3]
        if file == f"{stem}.txt" and position:
            errata[int(line), int(position)] = row["right"]
        elif file == f"{stem}.txt":  # a misread word
            lines[int(line) - 1] = lines[int(line) - 1].replace(row["printed"], row["right"])
    last_job = listing[listing.rindex("CANONICAL VARIATES STUDY") :]
    without_plots = re.sub(r"(?m)[ .I*A-Z-]{101}$", "", last_job)
    ours = {key: number for key, _, number in _under_headings(without_plots.split("\n"))}
    figures = []
    reals_on_line: Counter[int] = Counter()
    for key, line_number, number in _under_headings(lines):
        reals_on_line[line_number] += number.is_real
        right = errata.get((line_number, reals_on_line[line_number])) if number.is_real else None
        our = ours.get(key)
        figure = _figure(f"line {line_number}", number.text, our.text if our else None, right)
        figures.append(figure.as_input() if key[0].startswith(given) else figure)
    return Check(title, name, figures, *documented)


def canvar_1(machine: str | None) -> Check:
    """Its data were never published. The deck was recovered from the table of scores."""
    given = "TRANSFORMATIONMATRIX", "CANONICALVARIATESSTUDY", "NUMBEROFVARIABLES", "TOTALSAMPLESIZE"
    return _canvar("CANVAR's Example 1", "echinoids", "canvar/echinoids", given, (405, 413), machine)


def canvar_2(machine: str | None) -> Check:
    """Its deck holds the means and the two matrices, which the listing repeats."""
    given = "CANONICALVARIATESSTUDY", "TABLEOFMEANS", "WITHINGROUPS", "AMONGGROUPS"
    return _canvar("CANVAR's Example 2", "anthropometric", "canvar/anthropometric-2jobs", given, (252, 350), machine)


def g03adf(machine: str | None) -> Check:
    name, listing = _listing("g03adf", "g03adf/example", machine)
    theirs = [line for line in published_lines("g03adf/printout.txt") if line and line[0] != "#"]
    figures = [
        _figure(f"line {number}", published.text, computed.text if computed else None)
        for number, (line, our_line) in enumerate(zip(theirs, filter(None, listing.split("\n"))), 1)
        if number > 1
        for published, computed in zip_longest(numbers_on(line), numbers_on(our_line))
    ]
    return Check("G03ADF's example", name, figures, 0, 22)


CHECKS: list[tuple[str, Callable[[str | None], Check]]] = [
    ("iterim", iterim),
    ("canvar", canvar_1),
    ("canvar", canvar_2),
    ("g03adf", g03adf),
    ("cer", cer_page),
]
