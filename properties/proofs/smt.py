"""Formulas about a bicomponent as SMT-LIB. Vertices and faces are sorts of any size, each with a linear order."""

import ast
import re

from kframed.invariants.formulas import SIGNATURE, Formula, sort_of, variables_of

_COMPARE = {ast.Lt: "<", ast.LtE: "<=", ast.Eq: "=", ast.NotEq: "distinct"}
_SORTS = {"V": "V", "F": "F", "B": "Bool"}
SORTS = "(declare-sort V 0) (declare-sort F 0)"
ORDERS = "\n".join(
    f"(declare-fun at{s} ({s}) Int) (declare-fun of{s} (Int) {s}) (declare-fun try{s} ({s}) Bool)"
    f" (assert (forall ((a {s})) (! (= (of{s} (at{s} a)) a) :pattern ((at{s} a)))))"
    for s in "VF"
)
FUNCTIONS = "\n".join(
    f"(declare-fun {name} ({' '.join(sorts[:-1])}) {_SORTS[sorts[-1]]})" for name, sorts in SIGNATURE.items()
)


def _sort(node: ast.expr) -> str:
    if isinstance(node, ast.Name):
        return sort_of(node.id)
    return SIGNATURE[ast.unparse(node.func)][-1] if isinstance(node, ast.Call) else "B"


def _comparison(left: ast.expr, op: ast.cmpop, right: ast.expr) -> str:
    if _sort(left) != _sort(right):
        raise ValueError(f"{ast.unparse(left)} and {ast.unparse(right)} are of different sorts")
    sides = [_term(side) if _sort(side) == "B" else f"(at{_sort(side)} {_term(side)})" for side in (left, right)]
    return f"({_COMPARE[type(op)]} {' '.join(sides)})"


def _term(node: ast.expr) -> str:
    match node:
        case ast.Name(name):
            return name
        case ast.Call(ast.Name(name), arguments):
            return f"({name} {' '.join(map(_term, arguments))})"
        case ast.BoolOp(op, values):
            return f"({'and' if isinstance(op, ast.And) else 'or'} {' '.join(map(_term, values))})"
        case ast.UnaryOp(ast.Not(), operand):
            return f"(not {_term(operand)})"
        case ast.IfExp(test, body, otherwise):
            return f"(ite {_term(test)} {_term(body)} {_term(otherwise)})"
        case ast.Compare(left, ops, rights):
            return f"(and {' '.join(map(_comparison, [left, *rights], ops, rights))})"
    raise ValueError(f"{ast.unparse(node)} is not in the language of the axioms")


def expression(text: str) -> str:
    return _term(ast.parse(text, mode="eval").body)


def closed(formula: Formula, free: tuple[str, ...] = ()) -> str:
    """Quantified over all its variables but the free ones.

    The pattern is only a hint: use incidences that have come up, and otherwise the terms marked as worth trying.
    """
    body = f"(=> (and true {' '.join(map(expression, formula.given))}) {expression(formula.then)})"
    bound = [name for name in formula.variables if name not in free]
    if not bound:
        return body
    incidences = [text for text in formula.given if re.fullmatch(r"on\(\w+, \w+\)", text)]
    incidences = [text for text in incidences if set(variables_of(text)) & set(bound)]
    rest = [name for name in bound if not any(name in variables_of(text) for text in incidences)]
    pattern = " ".join([*map(expression, incidences), *(f"(try{sort_of(name)} {name})" for name in rest)])
    return f"(forall ({' '.join(f'({name} {sort_of(name)})' for name in bound)}) (! {body} :pattern ({pattern})))"
