"""The restraint column's four variants beside the published ones, and its bolt forces beside the measurement."""

from collections.abc import Iterator

import numpy as np

import underframe
from underframe.assemblies.restraint_column.measurement import CALCULATED, MEASURED
from underframe.model.result import Result

PUBLISHED = {  # Bajgar 2017: kg, MPa and mm; then what is expected of ours against 160 MPa and 1.8 mm
    "plain": ("", "over yield", "", "fail"),
    "ribbed": (115, 190, 1.7, "pass"),
    "split": (86, 210, 2.1, "fail"),
    "cross": (70, 160, 1.8, "pass"),
}
# Of the governing bolt's rise over the measured one. The source gives neither its load nor its preload, so this asks
# only that the model is not far on the unsafe side, nor half as much again.
ALLOWED = (0.9, 1.5)


def variant_row(variant: str, result: Result) -> bool:
    *published, expected = PUBLISHED[variant]
    ours = [
        result.values[id].value if id in result.values else np.nan
        for id in ("mass", "fe.column.stress", "fe.column.deflection")
    ]
    cells = " | ".join(f"{value:.3g} | {theirs}" for value, theirs in zip(ours, published, strict=True))
    print(f"| {variant} | {cells} | {result.values['fe.bolts.safety'].value:.2f} | {result.status} |", flush=True)
    return result.status == expected and (variant != "cross" or all(np.less_equal(ours, published)))


def measurement_rows(original: Result) -> bool:
    ours = [original.values[f"fe.gauged.bolt_{number}"].value for number in range(1, len(MEASURED) + 1)]
    print("\n| Rise in force, N | Bolt 1 | Bolt 2 | Bolt 3 | Bolt 4 |\n" + "|---" * 5 + "|")
    for title, row in (("measured", MEASURED), ("published, by hand", CALCULATED), ("finite elements", ours)):
        print(f"| {title} | {' | '.join(f'{each:.0f}' for each in row)} |")
    ratio = ours[0] / MEASURED[0]
    print(f"Bolt 1 has {ratio:.2f} times the measured rise; allowed are {ALLOWED[0]} to {ALLOWED[1]}.")
    return bool(np.argmax(ours) == np.argmax(MEASURED)) and ALLOWED[0] <= ratio <= ALLOWED[1]


def rows() -> Iterator[bool]:
    print("| Variant | kg | Published | MPa | Published | mm | Published | Bolt safety | Status |\n" + "|---" * 9 + "|")
    original = underframe.check("restraint-column-original")
    yield variant_row("plain", original)
    for variant in ("ribbed", "split", "cross"):
        yield variant_row(variant, underframe.check("restraint-column", settings={"column.variant": variant}))
    yield measurement_rows(original)
