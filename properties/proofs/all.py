"""Every proof, by id."""

from kframed.properties.proofs import arithmetic

PROOFS = {proof.id: proof for proof in arithmetic.PROOFS}
