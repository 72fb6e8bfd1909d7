"""How many unknowns a joint's first mesh will have, without making it. It is rough."""

from underframe.model.parts.tube import Tube
from underframe.strength.connections.elements.joints import Joint, Span
from underframe.strength.connections.elements.kinds import in_elements
from underframe.strength.connections.elements.shapes import Shapes, faces_of, shape_among
from underframe.strength.fe.joints.meshing import far_size
from underframe.strength.fe.joints.model import Shape
from underframe.strength.members.centre_line import centre_line

# Unknowns for each of these, fitted to the meshes of brackets, levers and frames.
_A_SQUARE = 40.0  # of surface, whose side is an element's size
_A_WALL = 190.0  # of a rectangular tube's length, whose round corners set the size of its elements


def unknowns_of(joint: Joint, shapes: Shapes) -> float:
    meshed = [name for name in joint.components if name not in joint.rigid]
    of_parts = sum(_of_a_part(joint, name, shapes) for name in meshed)
    return of_parts + sum(in_elements(each).unknowns for each in joint.connections)


def _of_a_part(joint: Joint, name: str, shapes: Shapes) -> float:
    part = joint.components[name].part
    if not isinstance(part, Tube):
        return _by_its_surface(shape_among(shapes, part))
    length = centre_line(part).length
    span = joint.spans.get(name, Span())
    kept = min(span.end, length) - max(span.start, 0.0)
    if part.section.is_hollow and not part.section.is_round:
        return _A_WALL * kept / part.section.wall
    return _by_its_surface(shape_among(shapes, part)) * kept / length


def _by_its_surface(shape: Shape) -> float:
    return _A_SQUARE * float(faces_of(shape)[:, 3].sum()) / far_size(shape) ** 2
