## The μ-basis and its uses
#
# From Pérez-Díaz and Shen, "The μ-basis of improper rational parametric surface and its
# application" (2021). A μ-basis of a surface is three moving planes that meet in its point.
on_plane := (plane, P) -> add(plane[i]*Projective(P)[i], i = 1 .. nops(plane)) = 0:

# Example 1. A proper surface, and its inverse from the three planes. The steps have the paper's
# letters: p, q and r are the planes, and the gcds S and T give t1 and t2.
P := [(t2*t1)/(t2^2+t1^2+2),
      (t2+t1)/(t2^2+t1^2+2),
      (t2-t1)/(t2^2+t1^2+2)]:
B := MuBasis(P, t1, t2);
for plane in B do assert(on_plane(plane, P)) end do:
inverse := Explain(InverseMap(P, [t1, t2], [x, y, z], method=mubasis));
assert(eval(inverse, [x = P[1], y = P[2], z = P[3]]) = [t1, t2]):

# Example 2. The planes of an improper surface meet twice.
P := [(t2^2*t1^2-t1^4)/(-t1^2+t2^2*t1^2+t1^4),
      (-t2+t2^3+t2*t1^4)/(-t1^2+t2^2*t1^2+t1^4),
      (-t1^2+t2*t1^2+t2^2*t1^2-t1^4)/(-t1^2+t2^2*t1^2+t1^4)]:
MapDeg(P, t1, t2, method=mubasis);
assert(% = 2):

# Example 3. A conic that is traced twice has two moving lines of degree 2.
P := [(-t^4+t^3+2*t^2+2*t+1)/(2*t^4+3*t^3+5*t^2+4*t+2),
      (t+1)*(3*t^2+2*t+2)/(2*t^4+3*t^3+5*t^2+4*t+2)]:
MuBasis(P, t);
Q, R := CurveProperReparametrization(P, t, method=mubasis, output=both);
assert(Compose(Q, R, t) = P):

# Example 4. The same idea for a surface, in one variable and then in the other.
P := [(t2^4*t1^2-t1^4)/(-t1^2+t2^4*t1^2+t1^4),
      (-t2^2+t2^6+t2^2*t1^4)/(-t1^2+t2^4*t1^2+t1^4),
      (-t1^2+t2^2*t1^2+t2^4*t1^2-t1^4)/(-t1^2+t2^4*t1^2+t1^4)]:
Q, R := SurfaceProperReparametrization(P, t1, t2, method=mubasis, output=both);
assert(Compose(Q, R, t1, t2) = P):
assert(MapDeg(Q, t1, t2) = 1):

# Example 5. The implicit equation by resultants of the planes is that of the default route.
P := [(t2^2*t1-t1^2)/(-t1+t2^2*t1+t1^2),
      (-t2+t2^3+t2*t1^2)/(-t1+t2^2*t1+t1^2),
      (-t1+t2*t1+t2^2*t1-t1^2)/(-t1+t2^2*t1+t1^2)]:
F := Implicitize(P, [t1, t2], [x, y, z], method=mubasis);
assert(F = Implicitize(P, [t1, t2], [x, y, z])):
assert(eval(F, [x = P[1], y = P[2], z = P[3]]) = 0):
