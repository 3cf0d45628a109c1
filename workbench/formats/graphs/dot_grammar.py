"""The DOT language as an LALR grammar. pydot refuses valid files, and takes time exponential in their nesting."""

from __future__ import annotations

import re
from functools import cache

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from kframed.reference.data.errors import InputError, show

# Graphviz also takes lists of nodes with commas, which its published grammar omits.
_GRAMMAR = r"""
start: graph*
graph: [STRICT] (GRAPH | DIGRAPH) [id] body
body: "{" (_statement ";"?)* "}"
_statement: chain | setting | defaults
defaults: (GRAPH | NODE | EDGE) _list+
chain: _end (ARROW _end)* attributes
attributes: _list*
_list: "[" (setting (";" | ",")?)* "]"
setting: id "=" id
_end: nodes | subgraph
nodes: node ("," node)*
node: id (":" id)~0..2
subgraph: (_SUBGRAPH id?)? body
id: WORD | NUMERAL | HTML | QUOTED ("+" QUOTED)*

STRICT: "strict"i
GRAPH: "graph"i
DIGRAPH: "digraph"i
NODE: "node"i
EDGE: "edge"i
_SUBGRAPH: "subgraph"i
ARROW: "--" | "->"
WORD: /(?:[a-z_]|[^\x00-\x7f])(?:\w|[^\x00-\x7f])*/i
NUMERAL: /-?(?:\.[0-9]+|[0-9]+(?:\.[0-9]*)?)(?![\w.])/
QUOTED: /"(?:[^"\\]|\\.)*"/s
HTML: /<(?:[^<>]|<(?:[^<>]|<[^<>]*>)*>)*>/
%ignore /[ \t\n\f]+|(?:#|\/\/)[^\n]*|\/\*.*?\*\//s
"""


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", lexer="basic")


def parse(text: str) -> Tree[Token]:
    try:
        return _parser().parse(text)
    except UnexpectedToken as error:
        cause = "the DOT is truncated" if error.token.type == "$END" else f"DOT has no {show(str(error.token))} here"
        raise InputError(f"line {error.line}, column {error.column}: {cause}") from None
    except UnexpectedCharacters as error:
        word = (text[error.pos_in_stream :][:30].split() or [error.char])[0]
        cause = f"{show(word)} is not DOT; a name like this needs double quotes"
        if word.startswith(('"', "<", "/*")):
            cause = "the DOT is truncated, or this string or comment is never closed"
        raise InputError(f"line {error.line}, column {error.column}: {cause}") from None


def text_of(id: Tree[Token]) -> str:
    """Within quotes, a backslash escapes a quote or continues the line; any other stays."""
    parts = []
    for token in id.scan_values(lambda _: True):
        text = token[1:-1] if token.type in ("QUOTED", "HTML") else str(token)
        if token.type == "QUOTED":
            text = re.sub(r"(?s)\\.", lambda pair: {'\\"': '"', "\\\n": ""}.get(pair[0], pair[0]), text)
        parts.append(text)
    return "".join(parts)
