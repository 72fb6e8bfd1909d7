"""Seeded inputs with one, two or three faults, and how well their refusals are explained.

python -m tests.faulty_inputs [SEEDS] [DESIGN...]
"""

import random
import re
import sys
import time
import tomllib
from collections import Counter

import underframe
from underframe.assemblies import SHIPPED
from underframe.readers.design_file import BLANK
from underframe.run.diagnosis.trials import Stage, Trials, blamed_in
from underframe.run.diagnosis.values import is_number, is_whole
from underframe.run.inputs.loading import source_of

_MOST_DRAWS = 1000
_SETTING = re.compile(r'(\w+\.[\w.]+) = ("[^"]*"|\[[^\]]*\]|\S+?)(?= with | works| gets past|\.$)')
_BOUNDS = re.compile(r"Check (.*): the nearest found that (?:works|gets past this) is (.*?)(?:, with .*|\.)$")
_VALUE = re.compile(r'"[^"]*"|\[[^\]]*\]|\S+')
_LEFT_OUT = re.compile(r"[Ll]eaving out (\w+\.\w+)")


def faulty_settings(design, faults, seed):
    """Each value is within its key's range, and is refused on its own. Two more keys are changed harmlessly."""
    rng = random.Random(f"{design} {faults} {seed}")
    trials = Trials(source_of(design), {})
    shipped = trials.source.job().parameters
    until = Stage.PARTS if isinstance(trials.source.design, underframe.Design) else Stage.FINDINGS
    keys = [key for name, key in trials.keys.items() if not name.startswith("shop.")]  # they refuse nothing this early
    bad, harmless = {}, {}
    for _ in range(_MOST_DRAWS):
        key = rng.choice(keys)
        value, options = key.value_in(shipped), (key.field.json_schema_extra or {}).get("options")
        if key.name in bad or not (options or (is_number(value) and value)):
            continue
        value = rng.choice(options) if options else float(f"{value * 4 ** rng.uniform(-1, 1):.3g}")
        setting = {key.name: round(value) if is_whole(key) else value}
        trial = trials.run(setting, until)
        if trial.refusal and trial.stage > Stage.READING:
            if trials.run(bad | setting, until).refusal:  # two faults may cure each other
                bad |= setting
        elif trial.works and len(harmless) < 2 and trials.run(harmless | setting, until).works:
            harmless |= setting
        if len(bad) == faults:
            return harmless | bad
    return None


def problems_of(design, settings):
    """A line each. None if it is not refused."""
    try:
        underframe.check(design, settings, quick=True, progress=_stop_at_solids)
    except underframe.InputError as error:
        first, *rest = str(error).removeprefix(f"{design}: ").splitlines()
        return [line.strip() for line in rest if line.startswith("  ")] or [first]
    except _SolidsBegun:
        pass
    return None


class _SolidsBegun(BaseException):
    pass


def _stop_at_solids(stage):
    raise _SolidsBegun


def remedy_in(line):
    """As settings, read from the words that the user sees."""
    line = line.partition(" If your figures")[0]
    written = dict(_SETTING.findall(line))
    if bounds := _BOUNDS.search(line):
        keys = re.findall(r"(\S+), which", bounds[1])
        written |= zip(keys, (_VALUE.match(each)[0] for each in bounds[2].split(" with ")), strict=True)
    values = {key: tomllib.loads(f"value = {value}")["value"] for key, value in written.items()}
    return values | dict.fromkeys(_LEFT_OUT.findall(line), BLANK)


def main(seeds="1", *designs):
    counts = Counter()
    for design in designs or SHIPPED:
        for faults, seed in ((faults, seed) for faults in (1, 2, 3) for seed in range(int(seeds))):
            settings = faulty_settings(design, faults, seed)
            start = time.process_time()
            if not settings or not (lines := problems_of(design, settings)):
                continue
            seconds = time.process_time() - start
            is_solved = all(" works" in line and len(blamed_in(line)) <= 2 >= len(remedy_in(line)) for line in lines)
            remedies = {key: value for line in lines for key, value in remedy_in(line).items()}
            is_false = is_solved and problems_of(design, settings | remedies) is not None
            counts[faults, "FALSE" if is_false else "solved" if is_solved else "unsolved"] += 1
            print(f"{design} {settings} {seconds:.1f} s", *lines, sep="\n    ", flush=True)
    print(sorted(counts.items()))


if __name__ == "__main__":
    main(*sys.argv[1:])
