// Hexahedra, then pyramids and tetrahedra, then prisms.
Point(1)={0,0,0}; Point(2)={1,0,0}; Point(3)={1,1,0}; Point(4)={0,1,0};
Line(1)={1,2}; Line(2)={2,3}; Line(3)={3,4}; Line(4)={4,1};
Curve Loop(1)={1,2,3,4}; Plane Surface(1)={1};
Transfinite Curve{1:4}=4; Transfinite Surface{1}; Recombine Surface{1};
hexahedra[]=Extrude{0,0,1}{Surface{1}; Layers{2}; Recombine;};
tetrahedra[]=Extrude{0,0,1}{Surface{hexahedra[0]};};
prisms[]=Extrude{0,0,0.5}{Surface{tetrahedra[0]}; Layers{2}; Recombine;};
Mesh.MeshSizeMax=0.5;
