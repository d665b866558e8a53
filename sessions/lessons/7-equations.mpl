## From an equation back to a parametrization
#
# Every parametrization has an implicit equation. Few equations have a
# parametrization, and the singular points of the curve decide which.

### Lines through a double point
#
# A line meets a cubic three times. If it passes through a double point, that
# uses up two, and the third is the root of a linear equation.
folium := x^3 + y^3 - 3*x*y:
factor(subs(y = t*x, folium));

# So the slope is a parameter.
Explain(Parametrize(folium, [x, y], [t]));
P := %:
assert(eval(folium, [x = P[1], y = P[2]]) = 0):

### The genus
#
# A smooth curve of degree d has genus (d - 1)(d - 2)/2, and each singular
# point takes its delta invariant from that. Just the irreducible curves of
# genus 0 have a parametrization. A smooth cubic has none, while a node or a
# cusp gives it one.
genus(y^2 - x^3 + x, x, y), genus(y^2 - x^3 - x^2, x, y), genus(y^2 - x^3, x, y);
assert([%] = [1, 0, 0]):

# A singular point is listed with its multiplicity, its delta invariant and
# its number of branches. The lemniscate shows one node, but a quartic needs
# three. The other two are complex and at infinity, and have one entry.
lemniscate := (x^2 + y^2)^2 - x^2 + y^2:
S := singularities(lemniscate, x, y);
assert(add(point[3], point in map(allvalues, S)) = 3):

### Adjoint curves
#
# The lemniscate has no triple point, so lines will not do. Take conics, which
# meet it eight times. Those through the two nodes at infinity are the
# circles. A circle through the origin has used up six intersections, and one
# that touches a branch there a seventh. One is left to move.
circle := x^2 + y^2 - t*(x - y):
factor(resultant(lemniscate, circle, y));

# Curves that pass through the singular points like this are called adjoint.
# Every rational curve has such a pencil, of degree d - 2.
Explain(Parametrize(lemniscate, [x, y], [t]));
Q := %:
assert(Implicitize(Q, [t], [x, y]) = lemniscate and MapDeg(Q, t) = 1):
Plot(Q);

### When a square root is needed
#
# A parametrization with rational coefficients gives rational points. This
# circle has none: modulo 3, a sum of two squares is zero only if both are.
Parametrize(x^2 + y^2 = 3, [x, y], [t]);

# One square root is always enough, and a curve of odd degree needs none.
assert(type(Parametrize(y^2*x^3 - x^2*y^2 - 3, [x, y], [t]), list(ratpoly(rational)))):

### Exercises
#
# - Find the singular points of the cardioid (x^2 + y^2 - x)^2 = x^2 + y^2.
#   How can the branches tell a cusp from a node?
# - For which n is y^2 = x^n - 1 rational? And y^2 = x^n?
# - Parametrize x^2 + y^2 = p for some primes p. Which need a square root?
