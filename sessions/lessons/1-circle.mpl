## Tracing a circle twice
#
# A curve can be given by an equation, or by functions that trace it. The
# equation is unique up to a constant. The functions are not, and some of
# them waste effort: they pass through every point several times.

### From the equation to a parametrization
#
# The line of slope t through (-1, 0) meets the unit circle in that point and
# in one more. So the equation splits along the line.
circle := x^2 + y^2 - 1:
factor(subs(y = t*(x + 1), circle));

# The second factor gives x, and the line gives y.
C := [(1 - t^2)/(1 + t^2), 2*t/(1 + t^2)];
assert(eval(circle, [x = C[1], y = C[2]]) = 0):
Plot(C);

# A point tells its slope, so it comes from one value of t only. Such a
# parametrization is called proper.
InverseMap(C, [t], [x, y]);

### From the angle to the slope
#
# The slope is the tangent of half the polar angle. So C is the familiar
# circle of cosine and sine, and birat makes that change by itself.
Implicitize([cos(t), sin(t)], [t], [x, y]);
assert(RationalForm([cos(t), sin(t)], t) = C):

### The same circle, twice as fast
#
# Putting the formula for the tangent of a double angle in the place of t
# doubles the polar angle.
P := Compose(C, 2*t/(1 - t^2), t);

# The degree has gone from 2 to 4, yet the curve is the same.
Implicitize(P, [t], [x, y]);
assert(% = circle):

# What has changed is that two values of t land on each point.
eval(P, t = 2), eval(P, t = -1/2);
Plot(P, at = 2);

### Counting the rounds
#
# The values of t that land where h does form the fibre of h. They are the
# common roots of the equations P(t) = P(h), so a gcd finds them. Their number
# for a general h is the map degree.
Explain(MapDeg(P, t));
assert(% = 2):

# The two roots are h and -1/h, the slopes of two perpendicular lines. On C
# they give opposite points, and doubling the angle brings those together.
Fiber(P, t);
assert(subs(t = -1/t, P) = P):

### Exercises
#
# - `Compose(C, t^2, t)` also has map degree 2. Plot it. Where is the lower
#   half of the circle?
# - Predict the map degrees of `[cos(3*t), sin(3*t)]` and `[cos(2*t), cos(t)]`.
# - Parametrize the hyperbola x^2 - y^2 = 1 by lines through (-1, 0). Which
#   two slopes give no point?
