// The source of disk-*.msh, made with Gmsh 4.8 by
//   gmsh -2 disk.geo -format msh22|msh41 [-bin | -save_parametric | -part 2 | -order 2] -o FILE
Point(1) = {0, 0, 0, 1.2};
Point(2) = {1, 0, 0, 1.2};
Point(3) = {0, 1, 0, 1.2};
Point(4) = {-1, 0, 0, 1.2};
Point(5) = {0, -1, 0, 1.2};
Circle(1) = {2, 1, 3};
Circle(2) = {3, 1, 4};
Circle(3) = {4, 1, 5};
Circle(4) = {5, 1, 2};
Curve Loop(1) = {1, 2, 3, 4};
Plane Surface(1) = {1};
Physical Curve("round side", 1) = {1, -2};
Physical Curve(7) = {2, 3};
// Format 2.2 writes the cells twice. The interface between partitions inherits the tag 1.
Physical Surface("disk", 1) = {1};
Physical Surface("disk again", 2) = {1};
