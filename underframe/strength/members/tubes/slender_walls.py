"""What local buckling leaves of a thin wall's strength: the reduced stress method of EN 1993-1-5:2006, section 10."""

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.beams.channels import internal_share, outstand_share

_RATIOS = np.linspace(-1, 1, 9)  # ψ: of the stresses at a wall's two edges
_NOTHING = 1e-9  # MPa


def compression_shares(stresses: Array, ratio: float, is_outstand: bool, strength: float) -> Array:
    """ρ for the `stresses` [..., fibre] of one wall, whose width is `ratio` thicknesses. It is 1 in tension."""
    if is_outstand:
        return np.where(stresses < 0, outstand_share(ratio, strength), 1.0)
    squeezed = np.minimum(stresses.min(axis=-1, keepdims=True), -_NOTHING)
    psi = stresses.max(axis=-1, keepdims=True) / squeezed
    shares = [internal_share(ratio, strength, each) for each in _RATIOS]
    return np.where(stresses < 0, np.interp(psi, _RATIOS, shares), 1.0)
