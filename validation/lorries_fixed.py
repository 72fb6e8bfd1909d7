"""The seeded lorries, each with a fixed barrier from its facts alone. One that fails so is sized."""

import underframe
from validation.lorries import COUNT, lorry

LEAST_PASSING = 29


def unsized_mass(facts):
    """None unless the rules of thumb give a barrier that passes."""
    try:
        result = underframe.check("fixed-barrier", facts, quick=True)
    except underframe.InputError:
        return None
    is_met = all(check.status == "pass" or check.left_out for check in result.checks.values())
    return result.values["mass"].value if is_met else None


def rows():
    print("| Seed | Gross mass, t | Barrier, kg | Sized | In the way |\n|---|---|---|---|---|")
    passed = 0
    for seed in range(COUNT):
        facts = lorry(seed)
        mass = unsized_mass(facts)
        sizing = None if mass else underframe.size("fixed-barrier", settings=facts, quick=True)
        if sizing and sizing.found:
            mass = sizing.result.values["mass"].value
        passed += bool(mass)
        tonnes = facts["vehicle.gross_mass"] / 1000
        cells = (f"{mass:.1f}" if mass else "", "yes" if sizing else "", "" if mass else " ".join(sizing.remarks))
        print(f"| {seed} | {tonnes:.1f} | {' | '.join(cells)} |", flush=True)
    print(f"\n{passed} of {COUNT} pass; {LEAST_PASSING} must.")
    yield passed >= LEAST_PASSING
