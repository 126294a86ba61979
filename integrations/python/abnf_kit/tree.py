"""Parse trees. A node is a view of one row in a flat table, so nothing here recurses on a tree's depth."""

from __future__ import annotations

from collections.abc import Iterator
from typing import AnyStr, Generic, Optional, TypedDict

_FIELDS_PER_NODE = 5
_MAX_PREVIEW = 60
_MAX_INDENT = 40


class NodeDict(TypedDict):
    rule: str
    start: int
    end: int
    children: list[NodeDict]


class Table(Generic[AnyStr]):
    """The nodes of one call in pre-order, as `operations.hpp` lays them out, with a column for each field."""

    __slots__ = ("input", "names", "data", "rule", "start", "end", "after", "parent")

    def __init__(self, text: AnyStr, names: list[str], data: bytes) -> None:
        self.input: AnyStr = text
        self.names = names
        self.data = data
        numbers = memoryview(data).cast("I")
        columns = [numbers[field::_FIELDS_PER_NODE] for field in range(_FIELDS_PER_NODE)]
        self.rule, self.start, self.end, self.after, self.parent = columns

    def __reduce__(self) -> tuple[object, ...]:
        return Table, (self.input, self.names, self.data)

    def node(self, index: int) -> Node[AnyStr]:
        return Tree(self, index) if self.parent[index] == index else Node(self, index)

    def siblings(self, index: int, end: int) -> Iterator[int]:
        while index < end:
            yield index
            index = self.after[index]

    def trees(self) -> Iterator[Tree[AnyStr]]:
        return (Tree(self, root) for root in self.siblings(0, len(self.rule)))

    def rules_named(self, name: str) -> set[int]:
        """Rules of different documents can share a name."""
        if not isinstance(name, str):
            raise TypeError(f"a rule's name has to be a str, not {type(name).__name__}")
        wanted = name.lower()
        return {rule for rule, its_name in enumerate(self.names) if its_name.lower() == wanted}


class Node(Generic[AnyStr]):
    """One match of a rule. It is immutable, always true, and iterates over its children."""

    __slots__ = ("_table", "_index")

    def __init__(self, table: Table[AnyStr], index: int) -> None:
        self._table: Table[AnyStr] = table
        self._index = index

    @property
    def rule(self) -> str:
        """Spelled as it was defined."""
        return self._table.names[self._table.rule[self._index]]

    @property
    def start(self) -> int:
        """An index into the input."""
        return self._table.start[self._index]

    @property
    def end(self) -> int:
        """Exclusive."""
        return self._table.end[self._index]

    @property
    def text(self) -> AnyStr:
        """A `str` for a `str`, and `bytes` for any other input."""
        return self._table.input[self.start:self.end]

    @property
    def children(self) -> list[Node[AnyStr]]:
        return list(self)

    @property
    def parent(self) -> Optional[Node[AnyStr]]:
        """None for the root."""
        parent = self._table.parent[self._index]
        return None if parent == self._index else self._table.node(parent)

    def child(self, rule: str) -> Optional[Node[AnyStr]]:
        """The first child of this rule. The case of a name does not matter."""
        wanted = self._table.rules_named(rule)
        return next((child for child in self if self._table.rule[child._index] in wanted), None)

    def find(self, rule: str) -> Optional[Node[AnyStr]]:
        """The first node of this rule below this one. On a root, that may be the root itself."""
        return next(self._nodes_of(rule), None)

    def find_all(self, rule: str) -> list[Node[AnyStr]]:
        """All the nodes that `find` could give, in the order in which they start."""
        return list(self._nodes_of(rule))

    def walk(self) -> Iterator[Node[AnyStr]]:
        """This node and all below it, each before its children."""
        return map(self._table.node, range(self._index, self._after))

    def to_dict(self) -> NodeDict:
        """Nested dicts of `rule`, `start`, `end` and `children`."""
        dicts = [NodeDict(rule=node.rule, start=node.start, end=node.end, children=[]) for node in self.walk()]
        for child, parent in enumerate(self._parents(), 1):
            dicts[parent]["children"].append(dicts[child])
        return dicts[0]

    def __iter__(self) -> Iterator[Node[AnyStr]]:
        return (Node(self._table, child) for child in self._table.siblings(self._index + 1, self._after))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Node):
            return NotImplemented
        return self._table is other._table and self._index == other._index

    def __hash__(self) -> int:
        return hash((self._table, self._index))

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self._table, self._index)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.rule} {self.start}..{self.end} {self._preview()}>"

    def __str__(self) -> str:
        """An outline for people to read, a node a line."""
        depths = [0]
        for parent in self._parents():
            depths.append(depths[parent] + 1)
        return "\n".join(f"{_indent(depth)}{node.rule} {node._preview()}" for node, depth in zip(self.walk(), depths))

    @property
    def _after(self) -> int:
        return self._table.after[self._index]

    def _parents(self) -> Iterator[int]:
        """For each node below this one, where its parent comes in `walk`."""
        return (parent - self._index for parent in self._table.parent[self._index + 1:self._after])

    def _nodes_of(self, rule: str) -> Iterator[Node[AnyStr]]:
        table = self._table
        wanted = table.rules_named(rule)
        first = self._index if table.parent[self._index] == self._index else self._index + 1
        rules = table.rule[first:self._after] if wanted else ()
        return (table.node(index) for index, its_rule in enumerate(rules, first) if its_rule in wanted)

    def _preview(self) -> str:
        end = min(self.end, self.start + _MAX_PREVIEW)
        return repr(self._table.input[self.start:end]) + ("..." if end < self.end else "")


class Tree(Node[AnyStr]):
    """The root of a parse, or of one match of a search."""

    __slots__ = ()

    @property
    def size(self) -> int:
        """The number of nodes."""
        return self._after - self._index


def _indent(depth: int) -> str:
    return "  " * depth if depth <= _MAX_INDENT else f"{'  ' * _MAX_INDENT}[{depth}] "
