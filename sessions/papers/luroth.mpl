## The examples of the Maple package Luroth
#
# From Caravantes, Pérez-Díaz and Sendra, "A Maple package to deal with the birationality of
# curves and surfaces parametrizations" (2020). The package solves Examples 4 and 5. It leaves
# Example 6 at map degree 4, and cannot improve Example 7. birat solves all four.
with(Luroth):

# Example 4. A space curve that is traced three times. The steps are those of the paper's
# Algorithm 1, with its letters: the gcd S, its coefficients C_i, and the resultants L_i.
P := [t^6/(t^3+t+2)^2,
      (t^3+t+2)^3/t^9,
      (2*t^6+2*t^4+4*t^3+t^2+4*t+4)/((t^3+t+2)*t^3)]:
IsTheCurveProper(P, t, probabilistic);
Q, R := Explain(CurveProperReparametrization(P, t, output=both));
assert(Compose(Q, R, t) = P):
assert(IsTheCurveProper(Q, t, deterministic)):

# Example 5. This surface is improper in t1 alone, so Lüroth's theorem for curves mends it.
P := [t1*t2*(t1^2-t1*t2+t2^2)/(t1+t2)^2,
      t2,
      t2*(t1^3-t2*t1^2+t2^2*t1+t1^2+2*t1*t2+t2^2)/(t1+t2)^2]:
IsTheSurfaceProper(P, t1, t2, deterministic);
Q, R := SurfaceProperReparametrization(P, t1, t2, method=partial, output=both);
assert(Compose(Q, R, t1, t2) = P):
assert(MapDeg(Q, t1, t2) = 1):

# Example 6. One variable at a time removes the two sign changes, and leaves map degree 4.
u := 51*t1^2*t2^2 - 15*t2^4 + 22*t1^2:
v := 75*t2^4 - 93*t1^4:
P := [(u - v)/(u^2 - 2), -(u*v + 2)/u, -(v^2 + u - 3)/v]:
IsTheSurfaceProper(P, t1, t2, deterministic);
assert(MapDeg(SurfaceProperReparametrization(P, t1, t2, method=partial), t1, t2) = 4):

# The default route finds the two hidden functions u and v, up to a linear change.
Q, R := SurfaceProperReparametrization(P, t1, t2, output=both);
assert(Compose(Q, R, t1, t2) = P):
assert(IsTheSurfaceProper(Q, t1, t2, deterministic)):

# Example 7. It is proper in each variable alone, yet it covers its image three times.
P := [-(4*t1^4*t2^2-4*t1^2*t2^3-t1^4+t2^4+t1^2*t2)/((2*t1^2-t2)^2*(t1^2-t2)),
      -t1*t2^2/((2*t1^2-t2)*(t1^2-t2)),
      t2^4/(t1^2-t2)^2]:
IsTheSurfaceProper(P, t1, t2, deterministic);
Q, R := SurfaceProperReparametrization(P, t1, t2, output=both);
assert(Compose(Q, R, t1, t2) = P):

# A proper parametrization has an inverse.
inverse := InverseMap(Q, [t1, t2], [x, y, z]);
assert(eval(inverse, [x = Q[1], y = Q[2], z = Q[3]]) = [t1, t2]):
