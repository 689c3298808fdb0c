// An eighth of the unit ball: the source of octant-*.msh, made with Gmsh 4.8 by
//   gmsh -3 octant.geo -format msh22|msh41 [-bin | -part 2 | -order 2] -o FILE
Point(1) = {0, 0, 0, 2};
Point(2) = {1, 0, 0, 2};
Point(3) = {0, 1, 0, 2};
Point(4) = {0, 0, 1, 2};
Line(1) = {1, 2};
Line(2) = {1, 3};
Line(3) = {1, 4};
Circle(4) = {2, 1, 3};
Circle(5) = {3, 1, 4};
Circle(6) = {4, 1, 2};
Curve Loop(1) = {1, 4, -2};
Curve Loop(2) = {2, 5, -3};
Curve Loop(3) = {3, 6, -1};
Curve Loop(4) = {4, 5, 6};
Plane Surface(1) = {1};
Plane Surface(2) = {2};
Plane Surface(3) = {3};
Surface(4) = {4} In Sphere {1};
Surface Loop(1) = {1, 2, 3, 4};
Volume(1) = {1};
Physical Surface("round side", 1) = {4};
Physical Surface(7) = {1};
Physical Volume("octant", 1) = {1};
