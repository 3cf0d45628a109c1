import pytest
import z3

import kframed
from kframed.properties.proofs import arithmetic
from kframed.properties.proofs.proof import Obligation, discharge, satisfiable
from kframed.reference.data.errors import MAX_K


@pytest.mark.parametrize("id", arithmetic.OBLIGATIONS)
def test_proved_with_satisfiable_hypotheses_and_a_refuted_variant(id):
    hypotheses, conclusion, wrong = arithmetic.OBLIGATIONS[id]()
    assert discharge(Obligation(hypotheses, conclusion, wrong)) == "proved"
    assert discharge(Obligation(hypotheses, wrong, wrong)) == "refuted"
    assert discharge(Obligation([*hypotheses, z3.Not(conclusion)], conclusion, wrong)) == "vacuous"


def test_symbols_compute_as_python_does():
    for x in range(-20, 21):
        term = arithmetic.run(lambda x, t: (x - 1) % t // 2, z3.IntVal(x), z3.IntVal(7))
        assert z3.simplify(term).as_long() == (x - 1) % 7 // 2


def test_the_bound_that_z3_gets_is_the_repairs():
    assert not satisfiable(
        z3.Or([arithmetic.repaired_bound(z3.IntVal(k)) != kframed.page_bound(k) for k in range(3, MAX_K + 1)])
    )


def test_the_audit_shows_proofs():
    audit = kframed.audit(["arithmetic-zigzag"])
    assert (audit["arithmetic-zigzag"].verdict, list(audit.rows)) == ("proved", ["arithmetic-zigzag"])
