"""The format of a READ or WRITE: a FORMAT statement's text, or what an array spells."""

from collections.abc import Callable

from fortemu.errors import MachineError
from fortemu.formats.parser import DEEPEST_GROUP, FormatError, parse
from fortemu.fortran.runtime.guards import Access
from fortemu.fortran.runtime.monitor import fail
from fortemu.fortran.runtime.transfer import Channel
from fortemu.fortran.storage import Reference

BAD_FORMAT = 211
LONGEST_FORMAT = 10_000  # characters, in an array


class FormatText:
    """A READ into a literal changes the format for good."""

    def __init__(self, text: str, name: str, on_change: Callable[[str], None] = lambda _: None) -> None:
        self.text = text
        self.name = name
        self.on_change = on_change


def format_in(channel: Channel, access: Access, reference: Reference) -> FormatText:
    """The format that an array spells."""
    words, storage, type_ = channel.words, channel.storage, access.type
    _, start, extent = reference
    width = words.characters(type_)
    end = min(extent.area_end, start + LONGEST_FORMAT) if start >= extent.area_start else start
    addresses, text = range(start, end, type_.size), ""
    for address in addresses:
        try:
            value = storage.load(address, type_, extent.area_end)
            text += " " * width if value is None else words.to_text(type_, value)
        except MachineError:  # a number, so the text has ended
            break
        if ")" in text[-width:] and _is_whole(text):
            break
    channel.charge(len(text) // width)

    def on_change(new: str) -> None:
        for address, at in zip(addresses, range(0, len(new), width)):
            if new[at : at + width] != text[at : at + width]:
                storage.store(address, type_, words.from_text(type_, new[at : at + width]), extent.area_end)

    name = f"the format in {access.name}"
    return FormatText(_as_far_as_sound(channel, text, name), name, on_change)


def _is_whole(text: str) -> bool:
    try:
        parse(text)
    except FormatError:
        return False
    return True


def _as_far_as_sound(channel: Channel, text: str, name: str) -> str:
    try:
        if missing := parse(text).missing_commas:
            cause = f"{name} lacks a comma before its character {missing[0]}, which IBM's library needed"
            channel.monitor.warn_once(name, f"{cause}; it is read as if that were there")
        return text
    except FormatError as error:
        shown, fault = text.strip(" ")[:80], error
    cause = f'{name}, "{shown}", is wrong at character {fault.column}: {fault}'
    sound = text[: fault.column - 1] + ")" * DEEPEST_GROUP
    if not _is_whole(sound):
        fail(cause)
    channel.monitor.count(BAD_FORMAT, f"{cause} (IHC211I)", "it is taken to end there")
    return sound
