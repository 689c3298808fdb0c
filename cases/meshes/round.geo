// gmsh -save -setnumber halvings K round.geo -o round-M.msh, with M = 12 * 2^K boundary edges
DefineConstant[halvings = 0];
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {0, 1, 0};
Point(4) = {-1, 0, 0}; Point(5) = {0, -1, 0};
For i In {1:4}
  Circle(i) = {i + 1, 1, i % 4 + 2};
EndFor
Transfinite Curve{1:4} = 4;
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
Physical Curve("circle") = {1:4};
Physical Surface("disk") = {1};
Mesh.MeshSizeMin = 0.5;
Mesh 2;
For i In {1:halvings}
  RefineMesh;
EndFor
SetOrder 2;
