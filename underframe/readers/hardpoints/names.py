"""The names that spreadsheets and suspension programs give to hardpoints."""

import re

from underframe.readers.headings import plain_name

# Words of a point's name, and what each says about it. Longer ones are tried first.
_WORDS = {
    "lower": "lower low lca lwb bottom",
    "upper": "upper upp uca uwb top",
    "lower outer": "lbj",
    "upper outer": "ubj",
    "front": "front fore forward for fwd frt leading",
    "rear": "rear aft trailing back",
    "outer": "outer outboard out upright upri knuckle",
    "inner": "inner inboard in",
    "chassis": "chassis chas frame body rack",
    "tie": "tie tierod trackrod steeringrod toelink toerod toe",
    "pushrod": "pushrod pullrod prod push pull",
    "rocker": "rocker bellcrank crank",
    "damper": "damper shock coilover",
    "shaft": "shaft halfshaft driveshaft cv tripod",
    "wheel": "wheel",
    "centre": "centre center cntr",
    "wheel centre": "wc",
    "spindle": "spindle stubaxle",
    "axis": "axis orient 2nd",
    "first": "1st first",
    "pivot": "pivot",
    "ball": "ball balljoint",
    "arm": "wishbone arm aarm",
    "": "point pnt pt joint end control a rod link mount pickup left right l r lh rh fl fr hpl hpr hps hp to on of",
}
_MEANS = {word: set(meaning.split()) for meaning, words in _WORDS.items() for word in words.split()}
_WORD = re.compile("|".join(sorted(_MEANS, key=len, reverse=True)))


def point_named(label: str) -> str | None:
    """Our name for a point. A label with any word that is not known gives None, and is never guessed at."""
    plain = plain_name(re.sub(r"^\s*(point\s*)?\d+\s*[:.)\-_ ]", "", label, flags=re.IGNORECASE))
    words = _WORD.findall(plain)
    if "".join(words) != plain:
        return None
    said = set().union(*(_MEANS[word] for word in words))
    inboard = bool(said & {"inner", "chassis"})
    if "shaft" in said:
        return None if "axis" in said else "shaft_inner" if inboard else "shaft_outer" if "outer" in said else None
    if "damper" in said:
        if said & {"rocker", "chassis"}:
            return "damper_rocker" if "rocker" in said else "damper_chassis"
        return "pushrod_outer" if "arm" in said else None
    if "pushrod" in said:
        return "pushrod_inner" if inboard or "rocker" in said else "pushrod_outer" if said & {"outer", "arm"} else None
    if "rocker" in said:
        if "axis" in said:
            return "rocker_pivot" if "first" in said else "rocker_axis"
        return "rocker_pivot" if said & {"pivot", "centre"} else None
    if "tie" in said:
        return "tie_inner" if inboard else "tie_outer" if "outer" in said else None
    if "spindle" in said or {"wheel", "axis"} <= said:
        return None if "outer" in said else "spindle_inner"
    if {"wheel", "centre"} <= said:
        return "wheel_centre"
    arms = said & {"lower", "upper"}
    ends = {"outer"} if "outer" in said else said & {"front", "rear"} or ({"outer"} if "ball" in said else set())
    return f"{arms.pop()}_{ends.pop()}" if len(arms) == len(ends) == 1 else None
