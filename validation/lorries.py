"""Seeded lorries over the real range, entered as a body builder would, and sized with `size --quick`."""

import random

import underframe

COUNT = 30
# Up to a gross mass: widths over the tyres, tyre diameters, tyre widths a side, and rails as depth, flange, thickness.
CLASSES = {
    5000: ((1900, 2100), (680, 780), (220, 430), ((150, 60, 4), (175, 70, 4), (180, 70, 5))),
    8000: ((2050, 2300), (740, 860), (430, 500), ((180, 65, 5), (195, 65, 5), (210, 70, 6))),
    14_000: ((2250, 2450), (830, 970), (500, 600), ((220, 70, 6), (240, 70, 6), (250, 70, 7))),
    20_000: ((2400, 2550), (950, 1080), (600, 680), ((260, 75, 7), (270, 75, 7), (270, 85, 8))),
    44_000: ((2450, 2550), (1000, 1180), (400, 680), ((270, 90, 8), (270, 90, 9.5), (300, 90, 9), (310, 75, 8.5))),
}
BESIDE_A_TYRE = 100  # mm to the rail, at the least
BEHIND_A_TYRE = 250  # mm to the vehicle's end
SEMI_TRAILER = {
    "vehicle.category": "O4",
    "vehicle.gross_mass": 39_000,
    "vehicle.width": 2480,
    "vehicle.suspension": "air",
    "vehicle.overhang": 2700,
    "vehicle.tyre_diameter": 1070,
    "vehicle.tyre_width": 390,
    "vehicle.floor_height": 1200,
    "frame.shape": "I",
    "frame.width": 1440,
    "frame.height": 820,
    "frame.depth": 350,
    "frame.flange": 140,
    "frame.thickness": 12,
    "frame.web_thickness": 6,
    "frame.setback": 40,
    "frame.material": "S355",
}


def lorry(seed):
    """Mass, height and width of the rails, and overhang are drawn apart. The rest suits them."""
    draw = random.Random(seed)
    mass = round(3500 * (44_000 / 3500) ** draw.random() ** 0.7, -1)
    widths, tyres, tyre_widths, rails = next(sizes for most, sizes in CLASSES.items() if mass <= most)
    depth, flange, thickness = draw.choice(rails)
    height = draw.randint(550, 1150)
    frame_width = draw.randint(750, 1000)
    overhang = draw.randint(800, 3200)
    width = draw.randint(*widths)
    tyre = min(draw.randint(*tyres), 2 * (overhang - BEHIND_A_TYRE))
    return {
        "vehicle.gross_mass": mass,
        "vehicle.width": width,
        "vehicle.suspension": draw.choice(("steel", "air")),
        "vehicle.overhang": overhang,
        "vehicle.tyre_diameter": tyre,
        "vehicle.tyre_width": min(draw.randint(*tyre_widths), (width - frame_width) // 2 - BESIDE_A_TYRE),
        "vehicle.floor_height": max(height + depth + draw.randint(80, 220), tyre + 80),
        "frame.width": frame_width,
        "frame.height": height,
        "frame.depth": depth,
        "frame.flange": flange,
        "frame.thickness": thickness,
        "frame.setback": draw.randint(0, 200),
    }


def sized(design, least_passing):
    """Prints each lorry's answer. True if enough of them pass."""
    print("| Seed | Gross mass, t | Rails' height and width | Overhang | Barrier, kg | In the way |")
    print("|---|---|---|---|---|---|")
    passed = 0
    for seed in range(COUNT):
        facts = lorry(seed)
        sizing = underframe.size(design, settings=facts, quick=True)
        passed += sizing.found
        mass = f"{sizing.result.values['mass'].value:.1f}" if sizing.found else ""
        unmet = " ".join(sizing.remarks) if not sizing.found else ""
        rails = f"{facts['frame.height']}, {facts['frame.width']}"
        tonnes = facts["vehicle.gross_mass"] / 1000
        print(f"| {seed} | {tonnes:.1f} | {rails} | {facts['vehicle.overhang']} | {mass} | {unmet} |", flush=True)
    print(f"\n{passed} of {COUNT} pass; {least_passing} must.")
    return passed >= least_passing


def rows():
    yield sized("underrun-barrier", least_passing=27)
