## Surfaces from their equations
#
# To parametrize a surface, sweep it with curves that you can parametrize.

### Lines through a point
#
# Steiner's surface has degree 4 and a triple point, so a line through that
# point meets it just once more.
steiner := x^2*y^2 + x^2*z^2 + y^2*z^2 - x*y*z:
factor(subs(x = s*z, y = t*z, steiner));

# That has degree 4 in s and t. A change of the parameters brings it to 2.
P := Parametrize(steiner, [x, y, z], [s, t]);
assert(Implicitize(P, [s, t], [x, y, z]) = steiner and MapDeg(P, s, t) = 1):

### A pencil of conics
#
# Fermat's cubic is smooth, but it holds the line x + y = 0, z = 1. A plane
# through that line cuts it in a conic too.
fermat := x^3 + y^3 + z^3 - 1:
factor(subs(x = u*(1 - z) - y, fermat));

# Five of those conics are pairs of lines. Those with conjugate lines decide the rest.
Explain(Parametrize(fermat, [x, y, z], [s, t]));
Q := %:
assert(Implicitize(Q, [s, t], [x, y, z]) = fermat and MapDeg(Q, s, t) = 1):

### When rational numbers are not enough
#
# This surface of revolution has real points for -1 ≤ x ≤ 0 and for x ≥ 1.
# A proper parametrization with real coefficients would join the two pieces.
# So there is none, and birat finds that out from the conics.
pieces := y^2 + z^2 - x^3 + x:
Explain(Parametrize(pieces, [x, y, z], [s, t]));

# An improper one can be rational, and then reaches one piece alone. Here
# x^3 - x is a sum of two squares, a^2 + b^2, and t turns the circle.
a, b := 4*s*(s^2 + 1)^2/(s^2 - 1)^3, 8*s^2*(s^2 + 1)/(s^2 - 1)^3:
C := [(s^4 + 6*s^2 + 1)/(s^2 - 1)^2, (a*(t^2 - 1) + 2*t*b)/(t^2 + 1), (b*(t^2 - 1) - 2*t*a)/(t^2 + 1)]:
MapDeg(C, s, t);
S := SurfaceProperReparametrization(C, s, t, extension);
assert(MapDeg(S, s, t) = 1):

### Exercises
#
# - Parametrize the torus (x^2 + y^2 + z^2 + 3)^2 = 16*(x^2 + y^2), with
#   `Explain`. Which circles are its conics?
# - Why does x^2 + y^2 + z^2 = 7 need a square root? Think modulo 8.
# - Make `C` proper without the option `extension`, and read the warning.
