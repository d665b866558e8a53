## Making a curve proper
#
# Lüroth's theorem says that repetition can always be removed from a curve.
# Every parametrization P is Q(R), where Q is proper and R is one rational
# function, whose degree is the map degree of P.

### A crossing is no repetition
#
# The nodal cubic passes through the origin twice.
N := [t^2 - 1, t^3 - t];
Plot(N, t = -3/2..3/2);
Fiber(N, t, point = [0, 0]);

# It is proper all the same, since the map degree counts a general fibre. Its
# inverse fails only at the crossing, where it reads 0/0.
IsTheCurveProper(N, t);
InverseMap(N, [t], [x, y]);

### A curve in disguise
#
# Nothing in these formulas suggests a cubic.
P := [t^6 - 8*t^4 + 16*t^2 - 1, t^9 - 12*t^7 + 48*t^5 - 65*t^3 + 4*t];
IsTheCurveProper(P, t);
Fiber(P, t, at = 2);

# R must be constant on each fibre. The coefficients of the fibre's equation
# are, because they are symmetric in its roots. So R can be read off the gcd
# that gave the map degree.
Q, R := Explain(CurveProperReparametrization(P, t, output = both));
assert(Compose(Q, R, t) = P):
assert(IsTheCurveProper(Q, t, deterministic)):

# It was the nodal cubic, traced three times.
Implicitize(Q, [t], [x, y]);
assert(% = Implicitize(N, [t], [x, y])):

### Degrees multiply
#
# A general line meets the cubic in 3 points, and each of them comes from 3
# values of t. That accounts for the degree 9 of P.
MapDeg(P, t), ImageDegree(P, t);
assert(MapDeg(P, t)*ImageDegree(P, t) = degree(P[2], t)):

# Q is not unique. A change of parameter of degree 1 keeps it proper, and any
# two proper parametrizations of a curve differ by such a change.
assert(IsTheCurveProper(Compose(Q, (2*t + 1)/(t - 3), t), t)):

### Exercises
#
# - Why is a parametrization of prime degree proper, unless it traces a line?
# - Make `[t^2 + 1/t^2, t^3 + 1/t^3]` proper. Guess R first.
# - The cusp `[t^2, t^3]` has one value of t at the origin. What does `Fiber`
#   say about it, and why?
