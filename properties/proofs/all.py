"""Every proof, by id."""

from kframed.properties.proofs import arithmetic, derivations

PROOFS = {proof.id: proof for proof in arithmetic.PROOFS + derivations.PROOFS}
