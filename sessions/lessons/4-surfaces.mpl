## Surfaces and their base points
#
# For a curve, the degree of the parametrization is the map degree times the
# degree of the image. For a surface one expects the square of the degree,
# and often gets less. This lesson finds what is missing.

### Enneper's surface
#
# This minimal surface is given by polynomials of degree 3.
E := [s - s^3/3 + s*t^2, t - t^3/3 + s^2*t, s^2 - t^2];
Plot(E, s = -2..2, t = -2..2);

# A line in space is the meet of two planes. They pull back to two cubic
# curves in s and t, which by Bézout's theorem meet in 9 points. So the
# equation has degree 9.
MapDeg(E, s, t), ImageDegree(E, s, t);
assert(degree(Implicitize(E, [s, t], [x, y, z])) = 9):

### The sphere
#
# Stereographic projection has degree 2, yet a line meets the sphere in 2
# points and not in 4.
S := [2*s, 2*t, s^2 + t^2 - 1]/(s^2 + t^2 + 1);
Implicitize(S, [s, t], [x, y, z]);

# The planes pull back to circles, and all circles pass through the same two
# complex points at infinity. There the numerators and the denominator vanish
# together. Such base points use up intersections, and give no point of the
# surface.
Explain(BasePoints(S, s, t));
assert(2^2 - 2 = MapDeg(S, s, t)*ImageDegree(S, s, t)):

### The torus
#
# A circle of radius b turns about an axis at the distance a. Names other than
# the variables stay general, so one computation serves every torus.
T := [(a + b*cos(t))*cos(s), (a + b*cos(t))*sin(s), b*sin(t)]:
F := Implicitize(T, [s, t], [x, y, z]);
assert(F = (x^2 + y^2 + z^2 + a^2 - b^2)^2 - 4*a^2*(x^2 + y^2)):

ring := eval(T, [a = 2, b = 1]):
Plot(ring);

# In the tangents of the half angles it is rational, of degree 4. Of the 16
# intersections, two base points at infinity take 4 each, and four complex
# ones take 1 each. That leaves 4.
ring := RationalForm(ring, s, t);
BasePoints(ring, s, t);
assert(4^2 - 2*4 - 4*1 = MapDeg(ring, s, t)*ImageDegree(ring, s, t)):

# The plane y = 0 cuts the torus in two circles, so its equation splits.
factor(eval(F, y = 0));

### Exercises
#
# - The saddle `[s, t, s*t]` has degree 2. Find its base points.
# - Steiner's surface `[s, t, s*t]/(1 + s^2 + t^2)` has none. Predict the
#   degree of its equation.
# - Cut the torus with a = 2 and b = 1 by the plane z = x/sqrt(3), and factor.
#   These are Villarceau's circles.
