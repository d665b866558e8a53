## The equation of a Bézier patch
#
# Computer-aided design builds its shapes from polynomial patches. Each patch
# is a piece of an algebraic surface, whose equation is far larger than the
# few control points suggest.

### A Bézier curve
#
# The cubic Bernstein polynomials are positive between 0 and 1, and their sum
# is 1. A Bézier curve uses them to take weighted means of four control points.
# Decimals are exact: 1.5 is 3/2.
points := [[0, 0], [1.5, 1], [-0.5, 1], [1, 0]]:
C := Bezier(points, t);
display(plot([op(C), t = 0..1]), plot(points, linestyle = dash),
    pointplot(points));
Explain(Implicitize(C, [t], [x, y]));

### Where curves meet
#
# This curve has a loop. Two values of t give its crossing.
SelfIntersections(C, t = 0..1);

# To meet another curve, put that into the equation and find the real roots.
# They are exact, so a line that only touches is not lost to rounding.
Intersections(C, t = 0..1, [s, 3/4], s = 0..1);
assert(Intersections(C, t = 0..1, [s, 3/4 + 1/10^30], s = 0..1) = []):

### A patch
#
# A bicubic patch has four rows of control points. Each row gives a curve in
# t, and these four moving points control a curve in s.
net := [[[0.0, 0.0, 0.0], [0.1, 1.0, 0.8], [0.0, 2.1, 0.9], [0.2, 3.0, 0.1]],
        [[1.0, 0.2, 0.7], [1.2, 1.1, 2.5], [0.9, 2.0, 1.4], [1.0, 3.2, 0.3]],
        [[2.1, 0.0, 0.2], [2.0, 0.9, 0.4], [2.2, 2.2, -0.9], [1.9, 3.0, 0.6]],
        [[3.0, 0.1, 0.0], [3.1, 1.0, -0.6], [3.0, 1.9, 0.5], [3.2, 3.1, 1.2]]]:
P := Bezier(net, s, t):
assert(eval(P, [s = 0, t = 1]) = net[1][4]):

# The patch follows its control net, and passes through the four corners.
columns := [seq([seq(row[j], row in net)], j = 1..4)]:
display(plot3d(P, s = 0..1, t = 0..1, legend = "patch"),
    spacecurve([op(net), op(columns)], color = red, legend = "control net"),
    pointplot3d(map(op, net), color = red));

### Its degree
#
# P has total degree 6. As in lesson 4, subtract the base points from 6^2.
# There are two, both at infinity. Each takes 9, which leaves 18.
BasePoints(P, s, t);
MapDeg(P, s, t), ImageDegree(P, s, t);
assert(ImageDegree(P, s, t) = 6^2 - 9 - 9):

### Its equation
#
# It would fill many pages, so a colon hides it. Here are its degree, its
# number of terms and its leading coefficient.
F := Implicitize(P, [s, t], [x, y, z]):
degree(F), nops(F);
lcoeff(F);

### Is a point on the surface?
#
# The equation answers exactly, with no search for s and t.
value := p -> eval(F, [x = p[1], y = p[2], z = p[3]]):
A := eval(P, [s = 1/4, t = 2/3]);
assert(value(A) = 0):

# A millionth above the patch and a millionth below, F has opposite signs.
assert(value(A + [0, 0, 0.000001])*value(A - [0, 0, 0.000001]) < 0):

# The surface goes on beyond the patch. To know that the point is on the patch
# itself, find its parameters, and see that they lie between 0 and 1.
Fiber(P, s, t, point = A);

### Where does a ray hit the patch?
#
# A line meets the surface in up to 18 points. Only one is on the patch.
ray := [1, 1, 5] + r*[0.1, 0.2, -1]:
hits := Intersections(ray, r = 0..infinity, P, s = 0..1, t = 0..1):
evalf(hits);
assert(nops(hits) = 1):

### Exercises
#
# - Put the control points over a regular grid, with x = 0, 1, 2, 3 from row
#   to row and y = 0, 1, 2, 3 along each. Why does the degree fall to 6?
# - Predict the degree of a biquadratic patch, and check it with `ImageDegree`.
# - Substitute the ray into F, and find the real roots with `fsolve`. Which is
#   the hit, and where do the others lie?
