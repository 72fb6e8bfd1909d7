"""A proof test as a CalculiX deck, with large displacements and its own plasticity, contact and pretension."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.calculix.deck import place
from underframe.strength.fe.contact.springs import Slips, linear
from underframe.strength.fe.joints.bolts import Bolted
from underframe.strength.fe.joints.calculix.cards import Cards, spring_table
from underframe.strength.fe.joints.calculix.deck import add_contact, add_metal
from underframe.strength.fe.joints.calculix.pairs import contact_pair
from underframe.strength.fe.joints.calculix.results import each_at_nodes, printed_by
from underframe.strength.fe.joints.meshed import Meshed
from underframe.strength.fe.joints.model import Slide
from underframe.strength.fe.joints.rig.solving import solid_of, study_of
from underframe.strength.fe.meshing.meshers import run_program

_SIDE = 600.0  # mm, of the tetrahedron that stands for a slip: so large that its strain stays small
_CREEP = 1e-3  # share of its stiffness that friction keeps as it slips, or CalculiX finds no way across the play
_ASIDE = 1.0  # mm by which the spring of a bearing shank stands out of its plane
_SINKINGS = np.geomspace(0.02, 200, 30)  # mm past the play, for that spring's table
_PATIENT = ("*CONTROLS,PARAMETERS=TIME INCREMENTATION", "20,30,,40,12")  # bolts take long to find their holes' sides
# Points that barely touch come and go for ever. So a twentieth of them may, and a node's usual force is taken as this
# share of the test's. CalculiX leaves 0.5 % of that.
_CHATTER = ("*CONTROLS,PARAMETERS=CONTACT", "0.05,0.1,100,60")
_USUAL_FORCE = 0.02
_INCREMENT = 0.25  # of the way from one share of the force to the next
_FOR_VIEWING = ("*NODE FILE,TIME POINTS=SHARES", "U", "*EL FILE,TIME POINTS=SHARES", "S,PEEQ")


def tested_deck(meshed: Meshed, output: Sequence[str] = _FOR_VIEWING) -> bytes:
    """A step to tighten, and one in which each unit of time brings the next share of the force, and the last none.

    They are not steps of their own, since CalculiX may end one on an increment of nothing, and extrapolate from that.
    """
    study = study_of(meshed.model)
    cards, sections = _model(meshed)
    shares = (0.0, *study.shares, 0.0)
    lines = [*cards.lines, "*AMPLITUDE,NAME=RAM", *(f"{time}.,{share:.12g}" for time, share in enumerate(shares))]
    lines += ["*TIME POINTS,NAME=SHARES", *(f"{time}." for time in range(1, len(shares)))]
    locks = []
    if sections:
        preloads = [f"{node + 1},1,{force:.12g}" for node, force in zip(sections, meshed.preloads, strict=True)]
        lines += _step("1,1,0.01,1", ["*CLOAD", *preloads, *output], study.force)
        locks = ["*BOUNDARY,FIXED", *(f"{node + 1},1" for node in sections)]
    (loads,) = meshed.loads
    forces = [f"{place(unknown)},{loads[unknown]:.12g}" for unknown in np.flatnonzero(loads).tolist()]
    loading = [*locks, "*CLOAD,OP=NEW,AMPLITUDE=RAM", *forces, *output]
    lines += _step(f"{_INCREMENT},{len(shares) - 1},0.001,{_INCREMENT}", loading, study.force)
    return "\n".join([*lines, ""]).encode("ascii")


def followed_by_calculix(meshed: Meshed, folder: Path) -> Array:
    """The movement [share, unknown] from the tightened state. It can only follow a test that is carried."""
    job = folder / "test"
    job.with_suffix(".inp").write_bytes(tested_deck(meshed, ("*NODE PRINT,NSET=NALL,TIME POINTS=SHARES", "U")))
    run_program("ccx", [job.name], folder)
    at_times = each_at_nodes(printed_by(job), "displacements")
    movements = np.array(list(at_times.values()))[:, : meshed.mesh.nodes.size]
    return movements[1:] - movements[0] if meshed.bolted else movements


def _step(increments: str, cards: list[str], force: float) -> list[str]:
    controls = [*_PATIENT, *_CHATTER, "*CONTROLS,PARAMETERS=FIELD", f",,,{_USUAL_FORCE * force:.6e}"]
    return ["*STEP,NLGEOM,INC=200", *controls, "*STATIC", increments, *cards, "*END STEP"]


def _model(meshed: Meshed) -> tuple[Cards, list[int]]:
    """And the node of each bolt's pretension. The throats stay elastic, or CalculiX goes round in circles on them."""
    cards = Cards()
    solid = solid_of(meshed)
    metal = replace(meshed.metal, mesh=solid.mesh)
    following = add_metal(
        cards,
        metal,
        meshed.free,
        basis=meshed.basis,
        hardening=solid.hardening,
        tensile_strength=solid.tensile_strength,
    )
    pairs = [pair for bearing in meshed.bearings if (pair := contact_pair(meshed, bearing, has_true_gaps=True))]
    add_contact(cards, meshed.mesh, pairs)
    done = [pair.bearing.springs for pair in pairs]
    sections = []
    for bolted in meshed.bolted:
        sections += _shanks(cards, bolted, following)
        done.append(bolted.shanks)
        for index, grips in bolted.grips.items():
            if (slide := bolted.bolts.fayings[index].slide) and len(bolted.bolts.places) > 1:
                _slide(cards, sparse.csr_array(grips.rows @ following), slide, bolted.bolts.grip)
                done.append(grips)
    for springs in (each for each in meshed.sets if len(each) and each not in done):
        cards.springs(cards.gauges(sparse.csr_array(springs.rows @ following)), springs)
    return cards, sections


def _shanks(cards: Cards, bolted: Bolted, following: sparse.csr_array) -> list[int]:
    """Each is a bar as long as the metal that it clamps, which tilts as that does."""
    length = bolted.bolts.clamped
    ends, sections = cards.pretension(cards.gauges(sparse.csr_array(bolted.shanks.rows @ following)))
    heads = _in_a_plane(cards, length * sparse.csr_array(bolted.tilts @ following))
    count = len(heads)
    cards.tie(3 * heads, sparse.csr_array((np.ones(count), (np.arange(count), 3 * ends))))
    cards.bars(heads, length, spring_table(bolted.shanks, 0))
    return sections.tolist()


def _slide(cards: Cards, rows: sparse.csr_array, slide: Slide, grip: float) -> None:
    """`rows` are two for each bolt."""
    count = rows.shape[0] // 2
    in_threes = sparse.csr_array(sparse.kron(sparse.eye_array(count), sparse.eye_array(3, 2), format="csr") @ rows)
    friction = Slips(linear(in_threes, grip), np.full(count, slide.friction), np.full(count, _CREEP * grip))
    cards.slips(in_threes, friction, _SIDE)
    shanks = _in_a_plane(cards, rows)
    cards.hold(3 * shanks)
    cards.bars(shanks, _ASIDE, _bearing_table(slide))


def _in_a_plane(cards: Cards, rows: sparse.csr_array) -> Array:
    """A new node for each two rows, which moves by them along y and z."""
    nodes = cards.nodes(np.zeros((rows.shape[0] // 2, 3)))
    cards.tie((3 * nodes[:, None] + (1, 2)).ravel(), rows)
    return nodes


def _bearing_table(slide: Slide) -> Iterator[str]:
    """Of a bar from beside the plane, whose force in that plane is the shank's on its holes."""
    yield f"0.0,{-_ASIDE}"
    for sinking in (0.0, *_SINKINGS):
        distance = slide.play + sinking
        length = math.hypot(distance, _ASIDE)
        yield f"{slide.bearing * sinking * length / max(distance, _SINKINGS[0]):.9e},{length - _ASIDE:.9e}"
