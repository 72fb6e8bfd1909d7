"""Assemblies that take more than one model, and their first meshes in this process."""

import numpy as np

import underframe as uf
from tests.manual import blocks
from tests.strength.connections.joints import plate
from underframe.kinematics.linkage.solver import solve
from underframe.model.motion.linkage import Linkage
from underframe.run.api import source_of
from underframe.run.pipeline import Stages
from underframe.strength.connections.elements.division.sharing import shared
from underframe.strength.connections.elements.division.size import unknowns_of
from underframe.strength.connections.elements.modelling import model_of
from underframe.strength.connections.elements.planning import joints_of
from underframe.strength.connections.forces.whole import whole_of
from underframe.strength.fe.joints.model import Fineness
from underframe.strength.fe.joints.task import on_one_mesh

STEEL = uf.material("S355")
(LEVER,) = blocks("pins-and-stops.md", "python")


def at_rest(assembly):
    return whole_of(assembly, solve(Linkage((), ())))


def from_text(folder, text, *changes):
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    (path := folder / "design.py").write_text(text, encoding="utf-8")
    described = Stages(source_of(path, None).job({})).described
    return whole_of(described.assembly, described.sweep)


def groups_of(whole):
    shapes = {}
    models = {joint: model_of(joint, whole, shapes) for joint in joints_of(whole, shapes)}
    return shared(models, {joint: unknowns_of(joint, shapes) for joint in models})


def first_mesh(model, folder):
    readings = on_one_mesh(model, Fineness(), "ngsolve", folder=folder, progress=lambda text: None)
    assert not readings.reason
    return readings


def solved_once(groups, folder):
    return [each for group in groups for each in group.solved([first_mesh(group.model, folder)])]


def total(loadings, about=(0, 0, 0)):
    """[state, 6]"""
    forces = sum(each.forces.sum(axis=1) for each in loadings)
    moments = sum((np.cross(each.points - about, each.forces) + each.moments).sum(axis=1) for each in loadings)
    return np.hstack([forces, moments])


def tube(name, section, *path, **more):
    return uf.Tube(name=name, material=STEEL, section=uf.section(section), path=path, **more)


def ladder(rungs, throats=None):
    """Each rung has a load of its own, in a place of its own."""
    a = uf.Assembling("ladder")
    rail = tube("rail", "RHS 100x50x4", (0, 0, 0), (500 * (rungs + 1), 0, 0))
    rung = tube("rung", "SHS 50x3", (0, 25, 0), (0, 575, 0))
    left = a.add("left", rail, at=uf.Placement())
    right = a.add("right", rail, at=uf.Placement.at((0, 600, 0)))
    a.hold(left["start"], left["end"], right["start"], right["end"])
    for number in range(1, rungs + 1):
        own = a.add(f"rung-{number}", rung, at=uf.Placement.at((500 * number, 0, 0)))
        for side in (left, right):
            name = f"{side.name}-{number}"
            a.weld(name, own, side, throat=(throats or {}).get(name, 3))
        a.load("cargo", own["top"].moved(x=20 * number - 60), force=(100 * number, 0, -1500), cycles=10_000)
    return a.done()


def hangers(forces):
    """Each is a foot on three bolts, with a lug off its middle and a link on a pin. The odd ones are mirror images."""
    a = uf.Assembling("hangers")
    for number, force in enumerate(forces):
        hand = (-1) ** number
        at = uf.Placement.at((400 * number, 0, 0), z=(0, number, 1), x=(1, number, -(number**2)))
        base = a.add(f"base-{number}", plate(f"base-{number}", 160, 140, 20), at=at)
        a.hold(base)
        places = ((-45, -35), (45, -35), (-45, 35))
        holes = tuple(uf.Hole(hand * x, y, 13, name=f"fixing-{index}") for index, (x, y) in enumerate(places[::hand]))
        foot = plate(f"foot-{number}", 140, 120, 12, holes=holes)
        foot = a.add(f"foot-{number}", foot, at=at @ uf.Placement.at((0, 0, 20)))
        lug = plate(f"lug-{number}", 50, 80, 10, holes=(uf.Hole(0, 15, 16, name="pin"),))
        lug = a.add(f"lug-{number}", lug, at=at @ uf.Placement.at((10 * hand, 5, 72), z=(0, -1, 0), x=(1, 0, 0)))
        link = plate(f"link-{number}", 50, 90, 10, y=20, holes=(uf.Hole(0, 0, 16, name="pin"),))
        link = a.add(f"link-{number}", link, at=at @ uf.Placement.at((10 * hand, -5, 87), z=(0, -1, 0), x=(1, 0, 0)))
        a.bolt(f"foot-{number}", foot.holes("fixing"), through=base, thread="M12", grade="10.9")
        a.weld(f"lug-{number}", lug, foot, kind="butt")
        a.pin(f"pin-{number}", link["pin"], cheeks=(lug["pin"],))
        a.load("pull", link["pin"], force=at.direction(force), moment=at.direction((5000, 0, 3000)))
    return a.done()
