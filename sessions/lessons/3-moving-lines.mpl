## Moving lines and the implicit equation
#
# To draw a curve one wants a parametrization. To ask whether a point lies on
# it one wants the equation. This lesson goes from the first to the second,
# for Bernoulli's lemniscate.
P := [(t + t^3)/(1 + t^4), (t - t^3)/(1 + t^4)];
Plot(P);

### Eliminating the parameter
#
# The point P(t) is where a vertical and a horizontal line cross. Both move
# with t. A point (x, y) is on the curve if both pass through it at the same
# time, that is, if their resultant vanishes.
vertical, horizontal := numer(x - P[1]), numer(y - P[2]);
factor(resultant(vertical, horizontal, t));

### Lines of lower degree
#
# That was a determinant of size 4 + 4. Other lines follow the point with less
# effort. A moving line is a list [a, b, c] of polynomials in t such that
# a x + b y + c vanishes at P(t). Two of them generate all the others: they
# form a μ-basis.
B := Explain(MuBasis(P, t));

line := m -> collect(m[1]*x + m[2]*y + m[3], t):
p, q := line(B[1]), line(B[2]);
assert(eval([p, q], [x = P[1], y = P[2]]) = [0, 0]):

# As t runs, the two lines turn, and their crossing traces the curve.
curve := plot([op(P), t = -infinity..infinity], color = gray):
moment := r -> display(curve, pointplot(eval(P, t = r)),
    implicitplot(eval([p, q], t = r), x = -1.2..1.2, y = -0.8..0.8,
        legend = ["p", "q"])):
animate(moment, [t], t = -2..2);

# Their degrees add up to that of the curve, so the determinant has half the
# size.
assert(degree(p, t) + degree(q, t) = 4):
determinant := resultant(p, q, t);

# Up to a constant, this is what `Implicitize` returns.
F := Implicitize(P, [t], [x, y]);
assert(degree(determinant/F) = 0):
assert(F = (x^2 + y^2)^2 - (x^2 - y^2)):

### What repetition does
#
# If each point is traced twice, each is a double root, and the resultant is
# the square of the equation. `Implicitize` removes the power.
twice := Compose(P, t^2 + t, t):
B := MuBasis(twice, t):
factor(resultant(line(B[1]), line(B[2]), t));
assert(degree(%/F^2) = 0):
assert(Implicitize(twice, [t], [x, y]) = F):

### Curves in space
#
# In space the lines become planes, and one equation is not enough. The
# twisted cubic has three moving planes of degree 1, and two quadrics cut it
# out.
T := [t, t^2, t^3]:
MuBasis(T, t);
Implicitize(T, [t], [x, y, z]);
assert(eval(%, [x = t, y = t^2, z = t^3]) = [0, 0]):

### Exercises
#
# - Find a μ-basis of the circle of lesson 1. Each of its lines turns about a
#   fixed point. Where are these points, and at what angle do the lines meet?
# - The folium `[3*t/(1 + t^3), 3*t^2/(1 + t^3)]` has a moving line of degree
#   1. About which point does it turn?
