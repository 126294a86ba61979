"""Seeded grammars over a, b and c, with every kind of recursion and repetition."""

import itertools

SHORT_TEXTS = ["".join(letters) for size in range(6) for letters in itertools.product("abc", repeat=size)]
COUNTS = ["*", "*", "1*", "*1", "2", "1*2", "2*", "2*3", "0"]


def element(dice, names, depth):
    kind = dice.random()
    if depth == 0 or kind < 0.3:
        return dice.choice(["%x61", "%x62", "%x63", "%x61-62", "%x61.62", '""', *names, *names[:1]])
    if kind < 0.5:
        return f"{dice.choice(COUNTS)}( {element(dice, names, depth - 1)} )"
    joint = " / " if kind < 0.72 else " "
    return "( " + joint.join(element(dice, names, depth - 1) for _ in range(dice.randint(2, 3))) + " )"


def random_rules(dice, prefix="r"):
    """The bodies by name. The first is the start."""
    names = [f"{prefix}-{number}" for number in range(dice.randint(1, 3))]
    recurses = dice.random() < 0.6
    return {name: element(dice, names if recurses else names[at + 1:], 3) for at, name in enumerate(names)}


def text_of(rules):
    return "".join(f"{name} = {body}\n" for name, body in rules.items())
