"""A spring's rate by finite elements against the formula, over the range of shapes, and by both solvers."""

from underframe.model.parts.coiled import Coiled
from underframe.standards.materials import material
from underframe.strength.fe.runner import run
from underframe.strength.springs.elements import rate_tolerance, spring_analysis
from underframe.strength.springs.helical import Characteristic

SPRINGS = {  # mean diameters, active coils, closed coils at each end, and free length, for 10 mm wire
    "index 4": (40, 40, 3, 1, 70),
    "index 16": (160, 160, 3, 1, 250),
    "two active coils": (80, 80, 2, 1, 80),
    "two closed coils at each end": (80, 80, 3, 2, 130),
    "cone of 2 to 1": (100, 50, 3.5, 1, 140),
}
SOLVERS_WITHIN = 0.005


def _spring(large, small, active, closed, length):
    sizes = {"diameter": large, "small_diameter": small, "active": active, "closed": closed, "free_length": length}
    return Coiled(name="spring", material=material("54SiCr6"), wire=10, **sizes)


def _rate(part, solver):
    outcome = run(spring_analysis(part), solver)
    assert outcome.readings, outcome.reason
    return outcome.readings["rate"].value


def rows():
    print("| Spring | Reference, N/mm | Elements, N/mm | Off | Allowed |\n|---|---|---|---|---|")
    found = {name: _rate(_spring(*sizes), "auto") for name, sizes in SPRINGS.items()}
    parts = {name: _spring(*sizes) for name, sizes in SPRINGS.items()}
    cases = [(name, Characteristic.of(part).rate(), found[name], rate_tolerance(part)) for name, part in parts.items()]
    short = "two active coils"
    cases.append((f"{short}, against CalculiX", _rate(parts[short], "calculix"), found[short], SOLVERS_WITHIN))
    for name, reference, value, allowed in cases:
        print(f"| {name} | {reference:.2f} | {value:.2f} | {value / reference - 1:+.1%} | {allowed:.1%} |", flush=True)
        yield abs(value / reference - 1) <= allowed
