"""Which scalars surely have a value at each statement. A load of any other is tested."""

from collections.abc import Iterator

from fortemu.fortran.semantics import tree
from fortemu.fortran.semantics.tree import Action, Body


def settled_before(body: Body) -> list[int]:
    """For each statement, a mask with a bit for each Symbol's number: those set on every path to it."""
    everything = -1
    known = [everything] * (len(body.actions) + 1)
    waiting = [entry.position for entry in body.entries]
    for position in waiting:
        known[position] = 0
    assigned = assigned_labels(body)
    while waiting:
        position = waiting.pop()
        if position == len(body.actions):
            continue
        action = body.actions[position]
        after = known[position] | _sets(action)
        following = [body.labels.positions[label] for label in _jumps(action, assigned)]
        if not (isinstance(action, tree.Return) or (isinstance(action, tree.GoTo) and action.kind != "computed")):
            following += [*(start + 1 for start in body.labels.loops.get(position, ())), position + 1]
        for each in following:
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


def _jumps(action: Action, assigned: list[int]) -> Iterator[int]:
    match action:
        case tree.If():
            yield from _jumps(action.then, assigned)
        case tree.GoTo(kind="assigned"):
            yield from assigned
        case tree.GoTo() | tree.CallStatement():
            yield from action.labels
        case tree.Transfer() if action.end:
            yield action.end
