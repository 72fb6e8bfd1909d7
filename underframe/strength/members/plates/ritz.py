"""The stress and the buckling load of a portal's leg, by Ritz's method with polynomials over its real outline."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.polynomial import legendre

from underframe.model.geometry.placement import Array
from underframe.strength.members.plates.loaded_plate import LoadedPlate

NO_BUCKLING = 1e6  # the factor of a state that compresses nothing
_DEGREE = 9
_GRID = 30  # cells along each side of its bounding box
_CLAMP = 1e6  # of D over the square of the plate's size: the springs that keep an end's mean plane in its place
_FLAT = 1e3  # the same: those that keep an end flat, all together


@dataclass(frozen=True, eq=False)
class End:
    """Where a plate is fastened."""

    places: Array  # [point, 2]
    tilting: float = 0.0  # N·mm for a radian, with which the wall that it is fastened to holds each point


@dataclass(frozen=True, eq=False)
class Leg:
    """Its first end is held fast. A second one is kept from turning, and sways."""

    plate: LoadedPlate
    ends: list[End]

    @cached_property
    def _box(self) -> tuple[Array, Array]:
        """Its middle, and half its sizes."""
        ring = self.plate.pattern.ring
        return (ring.max(axis=0) + ring.min(axis=0)) / 2, np.ptp(ring, axis=0) / 2

    @cached_property
    def _cells(self) -> tuple[Array, Array]:
        """The middle and the area of the metal in each cell of a grid. Holes are closed up."""
        middle, half = self._box
        steps = np.linspace(-1, 1, _GRID + 1)
        x, y = np.meshgrid(middle[0] + half[0] * steps, middle[1] + half[1] * steps)
        squares = shapely.box(x[:-1, :-1], y[:-1, :-1], x[1:, 1:], y[1:, 1:]).ravel()
        metal = shapely.Polygon(self.plate.pattern.ring)
        shapely.prepare(metal)
        squares = squares[shapely.intersects(metal, squares)]
        is_cut = ~shapely.contains(metal, squares)
        squares[is_cut] = shapely.intersection(squares[is_cut], metal)
        squares = squares[shapely.area(squares) > 0]
        return shapely.get_coordinates(shapely.centroid(squares)), shapely.area(squares)

    def _polynomials(self, places: Array, by_x: int = 0, by_y: int = 0) -> Array:
        """[place, term], or that derivative of them."""
        middle, half = self._box
        scaled = (places - middle) / half
        along = []
        for axis, order in enumerate((by_x, by_y)):
            derivatives = legendre.legder(np.eye(_DEGREE + 1), order) / half[axis] ** order
            along.append(legendre.legvander(scaled[:, axis], _DEGREE - order) @ derivatives)
        x_degrees, y_degrees = np.nonzero(np.add.outer(np.arange(_DEGREE + 1), np.arange(_DEGREE + 1)) <= _DEGREE)
        return along[0][:, x_degrees] * along[1][:, y_degrees]

    @cached_property
    def _mix(self) -> Array:
        """Sums of the polynomials that are orthonormal over the metal."""
        places, areas = self._cells
        return np.linalg.inv(np.linalg.qr(self._polynomials(places) * np.sqrt(areas)[:, None], mode="r"))

    def _shapes(self, places: Array, by_x: int = 0, by_y: int = 0) -> Array:
        return self._polynomials(places, by_x, by_y) @ self._mix

    @cached_property
    def _elasticity(self) -> Array:
        """In plane stress, on the strains along x, along y and in shear."""
        material = self.plate.member.part.material
        ratio = material.elastic_modulus / (2 * material.shear_modulus) - 1
        coupling = np.array([[1, ratio, 0], [ratio, 1, 0], [0, 0, (1 - ratio) / 2]])
        return material.elastic_modulus / (1 - ratio**2) * coupling

    def _stiffness(self, strains: Array, weights: Array) -> Array:
        """From `strains` [3, cell, term]."""
        stresses = np.tensordot(self._elasticity, strains, axes=1) * weights[:, None]
        return strains.reshape(-1, strains.shape[2]).T @ stresses.reshape(-1, strains.shape[2])

    def _membrane_forces(self) -> Array:
        """[state, 3, cell] in N/mm: along x, along y and in shear."""
        places, areas = self._cells
        thickness = self.plate.pattern.thickness
        by_x = self._shapes(places, by_x=1)
        by_y = self._shapes(places, by_y=1)
        none = np.zeros_like(by_x)
        strains = np.array([np.hstack(pair) for pair in ((by_x, none), (none, by_y), (by_y, by_x))])
        at_points = self._shapes(self.plate.places)
        forces = self.plate.member.forces
        loads = np.hstack([forces[..., 0] @ at_points, forces[..., 1] @ at_points])
        movements = np.linalg.lstsq(self._stiffness(strains, thickness * areas), loads.T, rcond=1e-10)[0]
        return thickness * np.tensordot(self._elasticity, strains @ movements, axes=1).transpose(2, 0, 1)

    def _bending_stiffness(self) -> Array:
        places, areas = self._cells
        inertia = self.plate.pattern.thickness**3 / 12
        curvatures = np.array([self._shapes(places, 2, 0), self._shapes(places, 0, 2), 2 * self._shapes(places, 1, 1)])
        stiffness = self._stiffness(curvatures, inertia * areas)
        size = 2 * float(self._box[1].max())
        spring = self._elasticity[0, 0] * inertia / size**2
        for sways, end in enumerate(each.places for each in self.ends):
            shapes = self._shapes(end)
            planes = np.insert((end - end.mean(axis=0)) / size, 0, 1.0, axis=1)
            mean_plane = np.linalg.pinv(planes) @ shapes
            held = mean_plane[sways:]
            warp = shapes - planes @ mean_plane
            stiffness += spring * (_CLAMP * held.T @ held + _FLAT / len(end) * warp.T @ warp)
        return stiffness + self._tilting_stiffness()

    def _tilting_stiffness(self) -> Array:
        stiffness = np.zeros((len(self._mix),) * 2)
        for end in self.ends:
            for slopes in (self._shapes(end.places, by_x=1), self._shapes(end.places, by_y=1)):
                stiffness += end.tilting * slopes.T @ slopes
        return stiffness

    def buckling_factors(self) -> Array:
        """[state]"""
        places, areas = self._cells
        roots = np.linalg.inv(np.linalg.cholesky(self._bending_stiffness()))
        by_x = self._shapes(places, by_x=1) @ roots.T
        by_y = self._shapes(places, by_y=1) @ roots.T
        factors = []
        for along_x, along_y, shear in self._membrane_forces() * areas:
            crossed = (by_x.T * shear) @ by_y
            geometric = (by_x.T * along_x) @ by_x + (by_y.T * along_y) @ by_y + crossed + crossed.T
            factors.append(1 / max(-np.linalg.eigvalsh(geometric)[0], 1 / NO_BUCKLING))
        return np.array(factors)
