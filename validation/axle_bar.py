"""The axle bar: its rate beside a closed form and beside solid elements, and seeded vehicles from their facts alone."""

import math
import random
from dataclasses import replace

import underframe as uf
from underframe.assemblies.axle_bar import DESIGN
from validation.lorries import CLASSES

WORKED_CASE = {"bar.diameter": 30, "bar.span": 1000, "bar.arm_length": 300, "bar.splay": 50, "bar.bush_spacing": 700}
CLOSED_FORM_ALLOWED = 0.03
ELEMENTS_ALLOWED = 0.05
BARS = {
    "the worked case": WORKED_CASE,
    "shipped": {},
    "solid, with wide bends and no splay": {"bar.diameter": 40, "bar.bend_radius": 120, "bar.splay": 0},
    "tube 50×10": {"bar.diameter": 50, "bar.bore": 30},
    "tube 40×4": {"bar.diameter": 40, "bar.bore": 32},
    "tube 56×7": {"bar.diameter": 56, "bar.bore": 42, "bar.arm_length": 380},
    "tube 38×6, splayed": {"bar.diameter": 38, "bar.bore": 26, "bar.splay": 80, "bar.arm_length": 340},
}
COUNT = 20
LEAST_PASSING = 18
# Up to a gross mass: the share of it on this axle, and the sizes of the axle's beam, its bowl and its tyres' radius.
AXLES = {
    5000: (0.6, (75, 95), (220, 280), (330, 370)),
    8000: (0.65, (90, 110), (280, 330), (360, 410)),
    14_000: (0.65, (105, 130), (320, 380), (400, 470)),
    20_000: (0.62, (120, 150), (380, 460), (460, 520)),
    44_000: (0.35, (130, 160), (400, 500), (490, 560)),
}
HEAVIEST_AXLE = 13_000  # kg


def sharp_cornered_rate(diameter, span, arm_length, splay, bush_spacing, elastic=210_000, shear=81_000):
    """Castigliano's closed form, in N/mm at each eye."""
    middle = span - 2 * splay
    arm = math.hypot(arm_length, splay)
    overhang = (span - bush_spacing) / 2
    inertia = math.pi * diameter**4 / 64
    twisting = arm_length**2 * middle / (shear * 2 * inertia)
    bending = (2 * arm**3 + 2 * (overhang**3 - splay**3) + overhang**2 * bush_spacing) / (3 * elastic * inertia)
    return 2 / (twisting + bending)


def vehicle(seed):
    """Every third has a tube, and every fourth a dead axle."""
    draw = random.Random(seed)
    mass = 3500 * (44_000 / 3500) ** draw.random()
    share, beams, bowls, radii = next(sizes for most, sizes in AXLES.items() if mass <= most)
    depth, flange, thickness = draw.choice(next(sizes for most, sizes in CLASSES.items() if mass <= most)[3])
    load = round(min(share * mass, HEAVIEST_AXLE), -2)
    beam = draw.randint(*beams)
    height = draw.randint(*radii)
    bump = draw.randint(60, 110)
    facts = {
        "frame.width": draw.randint(750, 1000),
        "frame.height": height + beam // 2 + bump + draw.randint(70, 220),
        "frame.depth": depth,
        "frame.flange": flange,
        "frame.thickness": thickness,
        "axle.load": load,
        "axle.height": height,
        "axle.from_end": draw.randint(900, 2500),
        "axle.housing": beam,
        "axle.differential": draw.randint(*bowls) if seed % 4 != 3 else 0,
        "axle.bump": bump,
        "axle.droop": draw.randint(60, 110),
        "requirement.roll_stiffness": round(load * draw.uniform(0.15, 0.5), -1),
    }
    return facts | ({"bar.bore": round(2.6 * load**0.25)} if seed % 3 == 2 else {})


def by_elements(settings):
    """The bar alone: without load cases, the connections are not meshed."""
    alone = replace(DESIGN, name="bar-alone", assemble=lambda p: replace(DESIGN.assemble(p), load_cases=()))
    values = uf.check(alone, settings).values
    return values["fe.bar.rate"], values["fe.bar.bend_stress"]


def worked_case():
    closed = sharp_cornered_rate(*WORKED_CASE.values())
    values = uf.check("axle-bar", WORKED_CASE, by_hand=True).values
    rate = values["bar.rate"].value
    print(f"The worked case: {rate:.1f} N/mm with bends of R{values['bar.bend_radius'].value:g}.")
    print(f"With sharp corners the closed form gives {closed:.1f}; {CLOSED_FORM_ALLOWED:.0%} is allowed.\n")
    yield abs(rate / closed - 1) <= CLOSED_FORM_ALLOWED


def bars():
    print(
        "| Bar | Rate by hand, N/mm | By elements | Bends' stress by hand, MPa | By elements |\n|---|---|---|---|---|"
    )
    for name, settings in BARS.items():
        found = by_elements(settings)
        cells = (f"{each.hand:.1f} | {each.value:.1f} ({each.value / each.hand - 1:+.1%})" for each in found)
        print(f"| {name} | {' | '.join(cells)} |", flush=True)
        yield all(abs(each.value / each.hand - 1) <= ELEMENTS_ALLOWED for each in found)


def vehicles(seeds=range(COUNT)):
    print("\n| Seed | Axle load, t | N·m/deg | Diameter, bore and arm | kg | In the way |\n|---|---|---|---|---|---|")
    passed = 0
    for seed in seeds:
        facts = vehicle(seed)
        try:
            result = uf.check("axle-bar", facts, quick=True)
        except uf.InputError as refusal:
            cells = f"| | {refusal}"
        else:
            unmet = [each.id for each in result.checks.values() if each.status != "pass" and not each.left_out]
            passed += not unmet
            diameter, arm, mass = (result.values[id].value for id in ("bar.diameter", "bar.arm_length", "mass"))
            cells = f"{diameter:g}, {facts.get('bar.bore', 0)}, {arm:g} | {mass:.0f} | {', '.join(unmet)}"
        print(
            f"| {seed} | {facts['axle.load'] / 1000:g} | {facts['requirement.roll_stiffness']:g} | {cells} |",
            flush=True,
        )
    print(f"\n{passed} of {len(seeds)} pass; {LEAST_PASSING} of {COUNT} must.")
    yield passed >= LEAST_PASSING


def rows():
    yield from worked_case()
    yield from bars()
    yield from vehicles()
