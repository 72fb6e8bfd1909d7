"""The proof of connections by elements, beside closed forms."""

from underframe.model.findings.records import figure
from validation.closed_forms import assemblies, contact, proof_tests

CASES = (
    contact.line_contact,
    contact.preloaded_joint,
    assemblies.bolt_group,
    assemblies.weld_group,
    assemblies.butt_weld,
    assemblies.hot_spot_in_tension,
    assemblies.hot_spot_in_bending,
    assemblies.plastic_hinge,
    assemblies.euler_strut,
    proof_tests.slip_through_the_play,
    proof_tests.yielding_throats,
    proof_tests.continued_cantilever,
    proof_tests.bolted_cantilever,
    proof_tests.leaning_strut,
)


def rows():
    print("| Problem | Closed form | Expected | Elements | Ratio | Allowed |\n|---|---|---|---|---|---|")
    for case in CASES:
        for each in case():
            least, most = each.allowed
            figures = f"{figure(each.expected)} | {figure(each.found)} | {each.ratio:.3f} | {least:.2f} to {most:.2f}"
            print(f"| {each.title} | {each.formula} | {figures} |", flush=True)
            yield each.holds
