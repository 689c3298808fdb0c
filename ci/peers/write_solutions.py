#!/usr/bin/python3
"""Writes the test data of verify/tests/solutions again, with VTK, meshio, DOLFINx and NumPy.

A file NAME-2d-p3.EXT holds u = (1 + x + 2 y + 3 z)^3 / 7 at t = 1 on the unit square, in cells that
contain it exactly. With p0 it holds the values of the linear one at the centres of the cells.
Run it alone, and then under `mpirun -n 2` for the file that has two pieces.
"""
import itertools
import os
from typing import Any

import dolfinx
import meshio
import netCDF4
import numpy as np
import vtk
from mpi4py import MPI
from vtk.util.numpy_support import numpy_to_vtk, vtk_to_numpy


def exact(points: Any, degree: int) -> Any:
    return (1 + points @ [1, 2, 3]) ** degree / 7


def with_values(grid: Any, degree: int) -> Any:
    values = numpy_to_vtk(exact(vtk_to_numpy(grid.GetPoints().GetData()), degree), deep=True)
    values.SetName("u")
    grid.GetPointData().Initialize()
    grid.GetPointData().AddArray(values)
    return grid


def vtk_grid(cell_type: int, degree: int, n: int = 1) -> Any:
    source = vtk.vtkCellTypeSource()
    source.SetCellType(cell_type)
    source.SetCellOrder(degree)
    source.SetBlocksDimensions(n, n, n)
    source.SetOutputPrecision(vtk.vtkAlgorithm.DOUBLE_PRECISION)
    source.Update()
    grid = source.GetOutput()
    vtk_to_numpy(grid.GetPoints().GetData())[:] /= n
    return with_values(grid, degree)


def write_vtk(name: str, grid: Any, **options: int) -> None:
    writer = vtk.vtkXMLUnstructuredGridWriter()
    writer.SetFileName(name)
    writer.SetInputData(grid)
    for option, value in options.items():
        getattr(writer, "Set" + option)(value)
    writer.Write()


def vtk_encodings() -> None:
    grid = vtk_grid(vtk.VTK_TRIANGLE, 1, 3)
    write_vtk("vtk-ascii-2d-p1.vtu", grid, DataMode=0)
    modes = {"inline": (1, 1), "base64": (2, 1), "raw": (2, 0)}
    for (mode, (data, encode)), packed, big in itertools.product(modes.items(), (0, 1), (0, 1)):
        name = f"vtk-{mode}-{'zlib' if packed else 'plain'}-{'big64' if big else 'little32'}"
        write_vtk(f"{name}-2d-p1.vtu", grid, DataMode=data, EncodeAppendedData=encode,
                  CompressorType=packed, ByteOrder=1 - big, HeaderType=64 if big else 32,
                  BlockSize=64)


def vtk_cells() -> None:
    for name, dimension, degree in [
            ("LINE", 1, 1), ("QUADRATIC_EDGE", 1, 2), ("LAGRANGE_CURVE", 1, 4), ("QUAD", 2, 1),
            ("QUADRATIC_TRIANGLE", 2, 2), ("QUADRATIC_QUAD", 2, 2), ("LAGRANGE_TRIANGLE", 2, 5),
            ("LAGRANGE_QUADRILATERAL", 2, 3), ("TETRA", 3, 1), ("HEXAHEDRON", 3, 1),
            ("WEDGE", 3, 1), ("PYRAMID", 3, 1), ("QUADRATIC_TETRA", 3, 2),
            ("QUADRATIC_HEXAHEDRON", 3, 2), ("LAGRANGE_HEXAHEDRON", 3, 3)]:
        write_vtk(f"vtk-{name.lower()}-{dimension}d-p{degree}.vtu",
                  vtk_grid(getattr(vtk, "VTK_" + name), degree))


def vtk_family() -> None:
    """The structured kinds, the legacy format and LZ4."""
    image = vtk.vtkImageData()
    image.SetDimensions(5, 3, 1)
    image.SetSpacing(1 / 4, 1 / 2, 1)
    places = np.array([image.GetPoint(i) for i in range(15)])
    points = vtk.vtkPoints()
    points.SetData(numpy_to_vtk(places, deep=True))
    structured, rectilinear = vtk.vtkStructuredGrid(), vtk.vtkRectilinearGrid()
    structured.SetDimensions(5, 3, 1)
    structured.SetPoints(points)
    rectilinear.SetDimensions(5, 3, 1)
    for axis, name in enumerate("XYZ"):
        lines = numpy_to_vtk(np.unique(places[:, axis]), deep=True)
        getattr(rectilinear, f"Set{name}Coordinates")(lines)
    for grid in (image, rectilinear):
        grid.GetPointData().AddArray(with_values(structured, 1).GetPointData().GetArray(0))
    surface = vtk.vtkGeometryFilter()
    surface.SetInputData(structured)
    surface.Update()
    cubes = vtk_grid(vtk.VTK_HEXAHEDRON, 1, 2)
    blocks = vtk.vtkMultiBlockDataSet()
    blocks.SetBlock(0, cubes)
    for writer, name, data in [
            (vtk.vtkXMLImageDataWriter(), "image-2d-p1.vti", image),
            (vtk.vtkXMLRectilinearGridWriter(), "rectilinear-2d-p1.vtr", rectilinear),
            (vtk.vtkXMLStructuredGridWriter(), "structured-2d-p1.vts", structured),
            (vtk.vtkXMLPolyDataWriter(), "surface-2d-p1.vtp", surface.GetOutput()),
            (vtk.vtkXMLMultiBlockDataWriter(), "blocks-3d-p1.vtm", blocks)]:
        writer.SetFileName(f"vtk-{name}")
        writer.SetInputData(data)
        writer.Write()
    for name, data in [("image-2d", image), ("rectilinear-2d", rectilinear), ("cubes-3d", cubes),
                       ("structured-2d", structured), ("surface-2d", surface.GetOutput())]:
        writer = vtk.vtkDataSetWriter()
        writer.SetFileName(f"vtk-legacy-{name}-p1.vtk")
        writer.SetFileTypeToBinary()
        writer.SetInputData(data)
        writer.Write()
    write_vtk("vtk-lz4-3d-p1.vtu", cubes, CompressorType=2)


def exodus_series() -> None:
    """meshio writes one time, so netCDF adds a second, as MOOSE would."""
    points = np.array([[x, y] for y in (0, 0.5, 1) for x in (0, 0.5, 1)])
    values = exact(np.column_stack([points, 0 * points[:, 0]]), 2)
    nine = meshio.Mesh(points, [("quad9", [[0, 2, 8, 6, 1, 5, 7, 3, 4]])], {"u": 0 * values})
    nine.write("meshio-series-2d-p2.e")
    with netCDF4.Dataset("meshio-series-2d-p2.e", "a") as file:
        file["time_whole"][1] = 1
        file["vals_nod_var1"][1] = values


def with_meshio() -> None:
    points = np.array([[x, y, 0] for y in (0, 0.5, 1) for x in (0, 0.5, 1)])
    quads = np.array([[0, 1, 4, 3], [1, 2, 5, 4], [3, 4, 7, 6], [4, 5, 8, 7]])
    values = exact(points, 1)
    mixed = [("line", [[0, 1]]), ("quad", quads[:3]), ("triangle", [[4, 5, 8], [4, 8, 7]])]
    unused = meshio.Mesh(np.vstack([points, [9, 9, 0]]), mixed, {"u": np.append(values, np.nan)})
    unused.write("meshio-mixed-2d-p1.vtu")
    single = meshio.Mesh(points.astype("f4"), [("quad", quads)], {"u": values.astype("f4")})
    single.write("meshio-single-2d-p1.vtu", compression=None)
    centres = [exact(points[np.array(cells)].mean(axis=1), 1) for _, cells in mixed]
    meshio.Mesh(points, mixed, cell_data={"u": centres}).write("meshio-2d-p0.vtu", binary=False)
    nine = meshio.Mesh(points, [("quad9", [[0, 2, 8, 6, 1, 5, 7, 3, 4]])], {"u": exact(points, 2)})
    nine.write("meshio-quad9-2d-p2.vtu")
    nine.write("meshio-old-2d-p2.vtk", file_format="vtk42", binary=False)
    nine.write("meshio-inline-2d-p2.xdmf", data_format="XML")
    with meshio.xdmf.TimeSeriesWriter("meshio-series-2d-p1.xdmf") as series:
        series.write_points_cells(points, [("quad", quads)])
        for time in (0.0, 1.0, 2.0):
            series.write_data(time, point_data={"u": time * values})
    table = np.column_stack([points[:, :2], values])
    np.savetxt("numpy-2d-p1.txt", table, header="x y u")
    np.savetxt("numpy-2d-p1.csv", table, header="x,y,u", delimiter=",", comments="")


def with_dolfinx(name: str, mesh: Any, degree: int) -> None:
    u = dolfinx.fem.Function(dolfinx.fem.FunctionSpace(mesh, ("Lagrange", degree)), name="u")
    path = f"dolfinx-{name}-{mesh.topology.dim}d-p{degree}.pvd"
    with dolfinx.io.VTKFile(mesh.comm, path, "w") as file:
        if name == "times":
            file.write_function(u, 0.5)
        u.interpolate(lambda x: exact(x.T, degree))
        file.write_function(u, 1.0)


def with_xdmf(mesh: Any) -> None:
    u = dolfinx.fem.Function(dolfinx.fem.FunctionSpace(mesh, ("Lagrange", 1)), name="u")
    with dolfinx.io.XDMFFile(mesh.comm, f"dolfinx-hdf5-{mesh.topology.dim}d-p1.xdmf", "w") as file:
        file.write_mesh(mesh)
        file.write_function(u, 0.5)
        u.interpolate(lambda x: exact(x.T, 1))
        file.write_function(u, 1.0)


def main() -> None:
    peers = os.path.dirname(os.path.abspath(__file__))
    os.chdir(os.path.join(peers, "../../verify/tests/solutions"))
    world, meshes = MPI.COMM_WORLD, dolfinx.mesh
    if world.size > 1:
        with_dolfinx("ranks", meshes.create_unit_square(world, 3, 3), 2)
        return
    vtk_encodings()
    vtk_cells()
    vtk_family()
    exodus_series()
    with_meshio()
    with_xdmf(meshes.create_unit_square(world, 2, 2))
    with_xdmf(meshes.create_unit_cube(world, 1, 2, 1, meshes.CellType.hexahedron))
    with_dolfinx("times", meshes.create_unit_square(world, 2, 2), 1)
    with_dolfinx("lobatto", meshes.create_unit_square(world, 1, 1), 4)
    with_dolfinx("lobatto", meshes.create_unit_cube(world, 1, 1, 1), 3)
    with_dolfinx("boxes", meshes.create_unit_cube(world, 1, 1, 1, meshes.CellType.hexahedron), 2)


if __name__ == "__main__":
    main()
