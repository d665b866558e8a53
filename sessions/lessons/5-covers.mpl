## Making a surface proper
#
# A surface, too, can be covered several times. We again look for P = Q(R)
# with a proper Q, but now R is a pair of functions, and no single gcd gives
# it.

### One variable at a time
#
# This parametrization covers its surface four times.
P := [s^2*t^2 + s*t^2, s^2 + s, t^4];
IsTheSurfaceProper(P, s, t);

# Hold t fixed. Then P is a curve in s, and lesson 2 makes it proper. Do the
# same for t, and repeat while it helps.
Q, R := Explain(SurfaceProperReparametrization(P, s, t, method = partial,
                                               output = both));
assert(Compose(Q, R, s, t) = P):
assert(IsTheSurfaceProper(Q, s, t)):

# The surface is Whitney's umbrella.
Implicitize(Q, [s, t], [x, y, z]);
Plot(Q, s = -1..1, t = -1..1);

### When the variables are mixed
#
# Exchanging s and t does not change the next parametrization. So it covers
# its surface twice, though it is proper in each variable alone.
P := [s + t, s^2 + t^2, s^3 + t^3];
Fiber(P, s, t, at = [1, 2]);
Plot(P, s = -1..1, t = -1..1, at = [1/2, -1/2]);

# One variable at a time gets nowhere, and birat warns of that.
SurfaceProperReparametrization(P, s, t, method = partial);

# The default method looks for functions of low degree that are constant on
# the fibres. Here those are the symmetric functions.
Q, R := Explain(SurfaceProperReparametrization(P, s, t, output = both));
assert(Compose(Q, R, s, t) = P):
assert(subs([s = t, t = s], R) = R):

# Only a proper parametrization has an inverse.
inverse := InverseMap(Q, [s, t], [x, y, z]);
assert(eval(inverse, [x = Q[1], y = Q[2], z = Q[3]]) = [s, t]):

### What is gained
#
# Real s and t have 2(s^2 + t^2) ≥ (s + t)^2, so P reaches only a part of
# the real surface. The point (0, -2, 0) needs complex values in P, and has
# rational ones in Q.
Fiber(P, s, t, point = [0, -2, 0]);
Fiber(Q, s, t, point = [0, -2, 0]);

# Over the complex numbers a proper form always exists, by a theorem of
# Castelnuovo. With rational coefficients it may not. birat then returns the
# best Q that it found, with a warning, unless the option `extension` lets it
# use other numbers. Lesson 8 has an example.

### Exercises
#
# - Make `[s^2, s*t, t^2]` proper. Which change of s and t leaves it alone?
# - Compose the saddle `[s, t, s*t]` with a pair of your own. Let a neighbour
#   recover the saddle, and compare the two pairs.
