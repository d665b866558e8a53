## Birational reparametrizations of surfaces
#
# From Caravantes, Pérez-Díaz and Sendra, "Birational reparametrizations of surfaces". A map S of
# the plane with the same fibres as P is all that is needed: then P = Q(S), and Q is proper.

# Example 1. The generic fibre has three points, so S has degree 2 at least. There is none of
# degree 2, and the general algorithm finds one of degree 3. The steps have the paper's letters:
# E_1 and E_3 are the numerator and the denominator of a component of S, and the C_i are its
# bilinear equations. The unknowns a0, a1, ... and b0, b1, ... are its λ.
P := [t1^3+t2,
      t1^3,
      t2]:
Fiber(P, t1, t2);
Q, S := Explain(SurfaceProperReparametrization(P, t1, t2, method=general, output=both));
assert(Compose(Q, S, t1, t2) = P):
assert(MapDeg(S, t1, t2) = 3 and MapDeg(Q, t1, t2) = 1):

# Example 2. A quartic surface, parametrized in degree 6.
P := [(-t1^2*(t1^3-t1^2-2*t1*t2-t2^2)*t2)/(t1^2*(t1^2+t1*t2-t1-t2^2)^2),
      (t1^6-2*t1^5+t1^4*t2^2-4*t1^4*t2+t1^4-t1^3*t2^3+4*t1^3*t2+t1^2*t2^3+6*t1^2*t2^2+4*t1*t2^3+t2^4)/(t1^2*(t1^2+t1*t2-t1-t2^2)^2),
      (t1^4*t2^2)/(t1^2*(t1^2+t1*t2-t1-t2^2)^2)]:
BasePoints(P, t1, t2);

# The multiplicities add up to 24, and 6^2 - 24 is the map degree times the degree of the image.
assert(MapDeg(P, t1, t2)*ImageDegree(P, t1, t2) = 6^2 - 24):

# P is transversal. So if some proper Q has no base points, then Q has degree 2, and S has degree 3
# and the base points of P. That leaves five curves to search among, where there were ten.
assert(IsTransversal(P, t1, t2)):
Q, S := SurfaceProperReparametrization(P, t1, t2, method=basepoints, output=both);
assert(Compose(Q, S, t1, t2) = P):
assert(BasePoints(Q, t1, t2) = []):
