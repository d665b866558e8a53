## One variable at a time
#
# From Pérez-Díaz, "A partial solution to the problem of proper reparametrization for rational
# surfaces" (2013). Its Algorithm PRSC makes any curve proper. Its Algorithm RS applies that to a
# surface, as a curve in one variable with the other as a constant.

# Example 1. A space curve that is traced four times.
P := [(3*t^2-4*t-1+9*t^4)*t^4/(3*t^2-4*t-1)^2,
      (9*t^4-24*t^3+10*t^2+8*t+1+t^8)/t^8,
      (3*t^2-4*t-1)*t^4/(9*t^4-24*t^3+10*t^2+8*t+1+4*t^8)]:
Q, R := CurveProperReparametrization(P, t, output=both);
assert(Compose(Q, R, t) = P):
assert(MapDeg(P, t) = 4 and MapDeg(Q, t) = 1):

# Example 4. The map degree is 4 in t1, and then 2 in t2. Together that is all of it.
# The steps have the paper's letters: S is the gcd of the H_i, the C_i are its coefficients, and the
# L_i are resultants. The second pass has primes, and the paper's M is P_1.
P := [-t1^6*(t2^2+t1^2)^3*(t1^2*t2^2+t1^4-2)/(t2^2*(t1^2*t2^2+t1^4-1)),
      -(t1^2*t2^2+t1^4-1)*t1^2*(t2^2+t1^2)/(t2^2*(t1^2*t2^2+t1^4-2)),
      (t1^4*t2^4+2*t1^6*t2^2+t1^8+t2^4*t1^2+t2^2*t1^4-t2^2)/t2^2]:
Q, R := Explain(SurfaceProperReparametrization(P, t1, t2, method=partial, output=both));
assert(Compose(Q, R, t1, t2) = P):
assert(IsTheSurfaceProper(Q, t1, t2, deterministic)):

# Example 5 has map degree 32, and its image is a cubic surface.
P := [51*t2^6*t1^4+102*t2^4*t1^2+73*t2^2-90*t2^8*t1^8-360*t2^6*t1^6-540*t2^4*t1^4-360*t2^2*t1^2-90+93*t2^4,
      -9000*t2^2*t1^2-31500*t2^4*t1^4+67275*t2^6*t1^4+29550*t2^4*t1^2-78750*t2^8*t1^8-1123+5475*t2^2+1395*t2^4-6789*t2^6-63000*t2^6*t1^6-63000*t2^10*t1^10-31500*t2^12*t1^12+3825*t2^14*t1^12+22950*t2^12*t1^10+59025*t2^10*t1^8+83100*t2^8*t1^6-9000*t2^14*t1^14-1125*t2^16*t1^16-4743*t2^10*t1^4-9486*t2^8*t1^2+1395*t2^12*t1^8+5580*t2^10*t1^6+8370*t2^8*t1^4+5580*t2^6*t1^2,
      1/(25*t2^8*t1^8+100*t2^6*t1^6+150*t2^4*t1^4+100*t2^2*t1^2+25-31*t2^4)]:
MapDeg(P, t1, t2), ImageDegree(P, t1, t2);
Q, R := SurfaceProperReparametrization(P, t1, t2, method=partial, output=both):
assert(Compose(Q, R, t1, t2) = P):
assert(MapDeg(Q, t1, t2) = 4):

# That is as far as Algorithm RS goes, as the paper notes. The default route finishes the job.
Q, R := SurfaceProperReparametrization(P, t1, t2, output=both);
assert(Compose(Q, R, t1, t2) = P):
assert(MapDeg(Q, t1, t2) = 1):

# The simplest such case is a cover that exchanges the variables: it is proper in each of them.
P := [t1 + t2, t1*t2, t1^2 + t2^2]:
assert(MapDeg(P, t1) = 1 and MapDeg(P, t2) = 1 and MapDeg(P, t1, t2) = 2):
SurfaceProperReparametrization(P, t1, t2, output=both);
