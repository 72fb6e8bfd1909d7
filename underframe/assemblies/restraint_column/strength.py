"""What the column's steel is allowed, and what it does as a cantilever."""

import underframe as uf
from underframe.assemblies.restraint_column.posts.post import Post
from underframe.provisional.outlines import Point2

GRAVITY = 9.81  # N/kg
SAFETY = 1.5  # our own: on the yield of small parts, and on buckling


def least_yield(assembly: uf.Assembly, weld: str = "") -> float:
    """In MPa: of the parts that are welded, or of those that one weld joins."""
    welds = [each for each in assembly.connections if each.kind == "weld" and weld in ("", each.name)]
    parts = [assembly.components[name].part for each in welds for name in each.parts]
    return min(part.material.yield_strength(part.ruling_size) for part in parts)


def lever(post: Post, height: float) -> float:
    """Of a pull that high above the floor. It counts the base's thickness as column, as the source does."""
    return height + post.at.base - post.held_at


def bending_stress(post: Post, pull: Point2, height: float) -> float:
    """In MPa, at the foot."""
    return max(section.stress(pull, lever(post, height)) for section in post.sections.values()) / len(post.sections)
