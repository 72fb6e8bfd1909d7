"""Saves a mesh of a cube, some random movements of it, and their products by ngsolve's own stiffness."""

import sys

import ngsolve as ng
import numpy as np
from netgen.csg import unit_cube

from tests.strength.fe.contact.blocks import MODULUS, POISSON
from underframe.strength.fe.meshing.tetrahedra import EDGES

mesh = ng.Mesh(unit_cube.GenerateMesh(maxh=0.6))
space = ng.VectorH1(mesh, order=2)
strain, virtual = (ng.Sym(ng.Grad(each)) for each in space.TnT())
shear = MODULUS / (2 * (1 + POISSON))
stress = 2 * shear * (strain + POISSON / (1 - 2 * POISSON) * ng.Trace(strain) * ng.Id(3))
stiffness = ng.BilinearForm(ng.InnerProduct(stress, virtual) * ng.dx).Assemble().mat.ToDense().NumPy()

corners = np.array([[mesh[vertex].point for vertex in element.vertices] for element in mesh.Elements()])
nodes = np.concatenate([corners, corners[:, EDGES].mean(axis=2)], axis=1).reshape(-1, 3)
nodes, elements = np.unique(nodes, axis=0, return_inverse=True)
amounts = np.random.default_rng(0).normal(size=(8, space.ndof))
field = ng.GridFunction(space)
movements = []
for each in amounts:
    field.vec.FV().NumPy()[:] = each
    movements.append(field(mesh(*nodes.T.copy())))
np.savez(sys.argv[1], nodes=nodes, elements=elements, movements=movements, products=amounts @ stiffness @ amounts.T)
