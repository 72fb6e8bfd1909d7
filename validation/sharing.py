"""How the quick method shares a load between a tube and its gusset, beside finite elements.

Both give the stress in the tube's wall half-way between its foot and the gusset's middle.
"""

from dataclasses import replace

import numpy as np

import underframe as uf
from underframe import fe
from underframe.kinematics.linkage.solver import solve
from underframe.model.analyses.analysis import StressAt
from underframe.strength.connections.forces.applied import applied_pushes
from underframe.strength.connections.forces.plate_springs import with_plates
from underframe.strength.connections.forces.solver import Structure
from underframe.strength.connections.forces.states import states_of
from underframe.strength.connections.kinds import mechanics_of
from underframe.strength.members.sections import properties_of

ALLOWANCE = 0.25  # of the stress without a gusset
LENGTH = 500
FOOT = 20
FORCES = {"in its plane": (0, -1000, 0), "sideways": (1000, 0, 0)}
BRACKETS = [("RHS 80x60x4", 120, 90, 6), ("SHS 50x5", 100, 100, 8), ("SHS 80x3", 160, 80, 5)]


def bracket(section, length, height, thickness):
    steel = uf.material("S355")
    plate = uf.Plate(name="foot", material=steel, outline=uf.rectangle(120, 300), thickness=FOOT)
    tube = uf.Tube(name="arm", material=steel, section=uf.section(section), path=((0, 0, 0), (LENGTH, 0, 0)))
    brace = uf.gusset("gusset", steel, length=length, height=height, thickness=thickness)
    a = uf.Assembling("bracket")
    foot = a.add("foot", plate)
    a.hold(foot["back"])
    arm = a.add("arm", tube, own="start", on=foot["front"].moved(y=50))
    gusset = a.add("gusset", brace, own=("lower-edge", "left-edge"), on=(arm["bottom"], foot["front"]))
    for first, second in ((arm, foot), (gusset, arm), (gusset, foot)):
        a.weld(f"{first.name}-{second.name}", first, second, throat=4)
    for name, force in FORCES.items():
        a.load(name, arm["end"], force=force)
    return a.done()


def places(assembly, station):
    """On the top for the load in the gusset's plane, and on a side for the other."""
    section = assembly.components["arm"].part.section
    return np.array([(0, 50 + section.height / 2, FOOT + station), (-section.width / 2, 50, FOOT + station)])


def by_hand(assembly, station):
    """With the gusset, and without."""
    still = solve(uf.Linkage((), ()))
    states, _ = states_of(assembly.load_cases, still)
    joints = [(each, mechanics_of(each, assembly.components).interfaces()[0]) for each in assembly.connections]
    interfaces = with_plates(joints, assembly.components)
    applied = applied_pushes(assembly.components, states, still)
    root = Structure(assembly.components, interfaces, assembly.holds, applied).solve(states, still).carried[0]
    section = properties_of(assembly.components["arm"].part)
    centre = np.array([0, 50, FOOT + station])
    for wrench, place, force in zip(root.on_second, places(assembly, station), FORCES.values(), strict=True):
        x, y, _ = place - centre
        moment = wrench[3:] + np.cross(root.interface.point - centre, wrench[:3])
        whole = np.cross((0, 0, LENGTH - station), force)
        bending = np.array([y / section.xx, -x / section.yy, 0])
        yield wrench[2] / section.area + moment @ bending, whole @ bending


def by_elements(assembly, station):
    def analyses(p, assembly, sweep):
        faces = {"arm.tip": fe.Face((0, 0, FOOT + LENGTH), (0, 0, 1))}
        body = fe.Body("bracket", assembly["foot"].part)
        for index, (force, place) in enumerate(zip(FORCES.values(), places(assembly, station), strict=True)):
            study = fe.Static([[fe.Force("arm.tip", force)]], {"stress": StressAt(tuple(place), (0, 0, 1))})
            yield fe.Analysis(f"case-{index}", "Bracket", (body,), (fe.Fixed("foot.bottom"),), study, 20, faces=faces)

    unloaded = replace(assembly, load_cases=())  # or its connections would be proved by elements as well
    result = uf.check(uf.Design("bracket", "Bracket", uf.HardwareParameters, lambda p: unloaded, analyses))
    return [outcome.readings["stress"].value for outcome in result.outcomes.values()]


def rows():
    print("| Tube | Gusset | Load | Without a gusset, MPa | Quick | Elements |\n|---|---|---|---|---|---|")
    for section, length, height, thickness in BRACKETS:
        assembly = bracket(section, length, height, thickness)
        station = (length + 15) / 4
        both = zip(FORCES, by_hand(assembly, station), by_elements(assembly, station), strict=True)
        for name, (quick, alone), elements in both:
            figures = f"{alone:.1f} | {quick:.1f} | {elements:.1f}"
            print(f"| {section} | {length} × {height} × {thickness} | {name} | {figures} |", flush=True)
            yield abs(quick - elements) <= ALLOWANCE * alone
