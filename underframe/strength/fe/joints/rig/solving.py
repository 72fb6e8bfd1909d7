"""Tightens a meshed joint model, and follows it through its proof test."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from underframe.model.analyses.analysis import Proof
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.springs import linear, together
from underframe.strength.fe.joints.meshed import Meshed
from underframe.strength.fe.joints.model import JointModel
from underframe.strength.fe.joints.pins import shifts_in_the_bores
from underframe.strength.fe.nonlinear.as_built import imperfect
from underframe.strength.fe.nonlinear.links import Leaning, Links, Sliders
from underframe.strength.fe.nonlinear.newton import balanced
from underframe.strength.fe.nonlinear.plastic import Solid, State, Structure
from underframe.strength.fe.nonlinear.proof_path import path_of

_LOOSE = 1e-6  # share of its stiffness that a bolt has while it is tightened, so that its force does not change
# A pin drags in each bore. That leads it through its play, where nothing else would hold it.
_DRAG = 0.01  # share of the test's force
_DRAG_SETS_IN = 0.02  # mm


@dataclass(frozen=True, eq=False)
class Rig:
    """What holds the model. Its only mean is the movement on which the test's force does its work."""

    free: Array
    basis: sparse.csr_array
    means: sparse.csr_array
    springs: Array


def study_of(model: JointModel) -> Proof:
    assert model.test is not None
    return model.test


def followed(meshed: Meshed, progress: Callable[[str], None]) -> list[State]:
    """From the tightened state on."""
    study = study_of(meshed.model)
    rig = Rig(meshed.free, meshed.basis, sparse.csr_array(meshed.loads / study.force), np.zeros(meshed.mesh.nodes.size))
    structure = Structure(solid_of(meshed), rig, _links(meshed))
    progress("tightening the bolts")
    return path_of(structure, study, _tightened(meshed, structure), progress, has_play=bool(meshed.pinned))


def solid_of(meshed: Meshed) -> Solid:
    study = study_of(meshed.model)
    metal = meshed.metal
    mesh = meshed.mesh
    strengths = np.full(mesh.solids.max() + 1, np.inf)
    strengths[: len(meshed.model.bodies)] = [body.shape.tensile_strength for body in meshed.model.bodies]
    return Solid(
        replace(mesh, nodes=imperfect(mesh.nodes, study.imperfections)),
        elastic_modulus=metal.elastic_modulus,
        poisson=metal.poisson,
        yield_strength=metal.yield_strength,
        tensile_strength=strengths[mesh.solids],
        hardening=study.hardening,
    )


def _links(meshed: Meshed) -> Links:
    """The model's own springs come first, and then those that tell how far each bolt has tilted, and the drags."""
    throats = meshed.slips
    sliders = [Sliders(meshed.places[throats.springs].reshape(-1, 3), throats.strength, throats.hardening)]
    for bolted in meshed.bolted:
        for index, grips in bolted.grips.items():
            if slide := bolted.bolts.fayings[index].slide:
                places = meshed.places[grips].reshape(len(bolted.bolts.places), -1)[:, :2]
                sliders.append(Sliders(places, slide.friction, play=slide.play, bearing=slide.bearing))
    size = meshed.mesh.nodes.size
    tilts = together([linear(each.tilts, 0.0) for each in meshed.bolted], size)
    drag = _DRAG * study_of(meshed.model).force
    drags = together([linear(shifts_in_the_bores(each), drag / _DRAG_SETS_IN) for each in meshed.pinned], size)
    springs = together([meshed.springs, tilts, drags], size)
    added = np.arange(len(meshed.springs), len(springs)).reshape(-1, 2)
    of_tilts, of_drags = np.split(added, [len(tilts) // 2])
    if len(drags):
        sliders.append(Sliders(of_drags, drag))
    leaning = Leaning(
        bars=meshed.shanks,
        tilts=of_tilts,
        lengths=np.array([each.bolts.clamped for each in meshed.bolted for _ in each.bolts.places]),
    )
    return Links(springs, tuple(sliders), leaning)


def _tightened(meshed: Meshed, structure: Structure) -> State:
    """It leaves the structure with its bolts locked."""
    rest = structure.at_rest()
    if not meshed.preloads.any():
        return rest
    links = structure.links
    shanks = meshed.shanks

    def with_bolts(share: float, strains: Array | float) -> Links:
        """They have that share of their stiffness, and their preload at those strains."""
        scale = np.ones(len(links.springs))
        scale[shanks] = share
        own = links.springs
        slack = own.slack.copy()
        slack[shanks] = strains - meshed.preloads / (share * own.stiffness[shanks])
        changed = {"stiffness": own.stiffness * scale, "assumed": own.assumed * scale, "elastic": own.elastic / scale}
        return replace(links, springs=replace(own, slack=slack, **changed))

    structure.links = with_bolts(_LOOSE, 0.0)
    state = balanced(structure, rest, np.zeros(1), rest.movement, study_of(meshed.model).force, forced=(0.0, np.inf))
    if state is None:
        raise ComputeError("no equilibrium was found as the bolts are tightened")
    structure.links = with_bolts(1.0, state.pulled.strains[shanks])
    return state
