## The degree of a surface parametrization
#
# From Pérez-Díaz and Sendra, "Computation of the degree of rational surface parametrizations"
# (2004). The map degree is the number of points in a generic fibre. The paper reads it off a
# polynomial whose roots are the first coordinates of those points.

# Example 1. The fibre through (3, 2) has four points, two of them rational. The steps
# have the paper's letters: the G_i cut out the fibre, S_1 comes from their resultant, T holds the
# roots that do not belong, and S is the rest.
P := [(t1^2-1+t2^2)/(t2+t2^2-t1^2),
      t1^4-3*t1^2+2*t1^2*t2^2+1-t2^2+t2^4+t2,
      t2+t1^4-2*t1^2+2*t1^2*t2^2+t2^4]:
S := Explain(FiberPolynomial(P, t1, t2, at=[3, 2]));
assert(degree(S/((t1^2 - 9)*(4*t1^2 - 27)), t1) = 0):
Fiber(P, t1, t2, at=[3, 2]);

# Example 2. All the fibre's equations vanish at the origin, which is no part of it.
P := [-t2^2/(-t1^2+t2^2-t2),
      -(-t1^2+t2^2-t2)^3/t2^2,
      (t1^2+t2)/t2^4]:
MapDeg(P, t1, t2, method=resultants);
assert(% = 4):

# Example 5. The generic fibre is (h1, h2) under a change of sign and a cube root of unity.
P := [(t2^3+t1^2+3)/(t1^2+3),
      (t1^2+3)^3/(t2^3+t1^2+3),
      (t2^3+2*t1^2+6)/(t2^3+t1^2+3)^2]:
S := factor(FiberPolynomial(P, t1, t2));
assert(S = (t1^2 - h1^2)^3):
Fiber(P, t1, t2);

# The paper's Algorithm 1 is symbolic in h, and its Algorithm 2 takes a random h. Both agree with
# the default route.
assert(MapDeg(P, t1, t2, method=resultants, deterministic) = 6):
assert(MapDeg(P, t1, t2, method=resultants, probabilistic) = 6):
assert(MapDeg(P, t1, t2) = 6):

# Example 6. The paper prints the fibre as (±h1, h2). It is (h1, ±h2).
P := [(t1+1+4*t2^2+6*t2^4+4*t2^6+t2^8)/(4+t2^2),
      t1+2+3*t2^2+t2^4,
      (t1+1+4*t2^2+6*t2^4+4*t2^6+t2^8)/(t1+2+t2^2)]:
Fiber(P, t1, t2);
assert(subs(t2 = -t2, P) = P):

# A surface of degree 64, built from the polynomials of the paper's largest example.
w := t2^4 + 3:
u := t1^3 + t1*w^2 + w^4 - 4:
P := [(u - w^2)^4/u, (u - w^2)*w^2/u, (u - w^2)^2/u]:
MapDeg(P, t1, t2, deterministic);
assert(% = 24):
