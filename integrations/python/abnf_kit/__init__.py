"""Parse, search, lint, format and export with any ABNF grammar (RFC 5234, RFC 7405).

>>> pair = Grammar.from_text('pair = key "=" 1*DIGIT\\nkey = 1*ALPHA\\n')
>>> pair.matches("width=80")
True
>>> pair.parse("width=80").find("key")
<Node key 0..5 'width'>
"""

from .errors import AbnfError, Ambiguity, FileError, GrammarError, LimitError, Mismatch, UsageError
from .grammar import Grammar
from .records import Diagnostic, Export, Finding, Rule, ShippedGrammar
from .tools import fix, format, lint, list_rules, shipped_grammars
from .tree import Node, NodeDict, Tree

__all__ = [
    "AbnfError",
    "Ambiguity",
    "Diagnostic",
    "Export",
    "FileError",
    "Finding",
    "Grammar",
    "GrammarError",
    "LimitError",
    "Mismatch",
    "Node",
    "NodeDict",
    "Rule",
    "ShippedGrammar",
    "Tree",
    "UsageError",
    "fix",
    "format",
    "lint",
    "list_rules",
    "shipped_grammars",
]
