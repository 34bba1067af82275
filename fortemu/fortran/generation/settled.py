"""Which scalars surely have a value at each statement. A load of any other is tested."""

from collections.abc import Iterator

from fortemu.fortran.semantics import tree
from fortemu.fortran.semantics.tree import Action, Body


def settled_before(body: Body) -> list[int]:
    """For each statement, a mask with a bit for each Symbol's number: those set on every path to it."""
    everything, switch = -1, len(body.actions)  # every assigned GO TO goes through the one switch
    assigned = [body.labels.positions[label] for label in assigned_labels(body)]
    known = [everything] * (switch + 1)
    waiting = [entry.position for entry in body.entries]
    for position in waiting:
        known[position] = 0
    while waiting:
        position = waiting.pop()
        after = known[position] | (0 if position == switch else _sets(body.actions[position]))
        for each in assigned if position == switch else _following(body, position, switch):
            if known[each] & after != known[each]:
                known[each] &= after
                waiting.append(each)
    return known


def assigned_labels(body: Body) -> list[int]:
    """Where an assigned GO TO may go. G ignored the statement's own list."""
    actions = (action.then if isinstance(action, tree.If) else action for action in body.actions)
    return sorted({action.label for action in actions if isinstance(action, tree.AssignLabel)})


def _sets(action: Action) -> int:
    match action:
        case tree.Assignment(target=target) | tree.AssignLabel(target=target) | tree.Range(variable=target):
            return 1 << target.symbol.number
    return 0


def _following(body: Body, position: int, switch: int) -> Iterator[int]:
    whole = body.actions[position]
    match whole.then if isinstance(whole, tree.If) else whole:
        case tree.GoTo(kind="assigned"):
            yield switch
        case tree.GoTo(labels=labels) | tree.CallStatement(labels=labels):
            yield from (body.labels.positions[label] for label in labels)
        case tree.Transfer(end=int(label)):
            yield body.labels.positions[label]
    if not (isinstance(whole, tree.Return) or (isinstance(whole, tree.GoTo) and whole.kind != "computed")):
        yield from (start + 1 for start in body.labels.loops.get(position, ()))
        yield position + 1
