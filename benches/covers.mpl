# Prints the seconds that large covers take for their map degree and for a proper form, and then the
# milliseconds that some surfaces take from their equations.
c := rand(-9..9):
dense := d -> add(add(c()*s^i*t^j, j = 0..d-i), i = 0..d):
patch := d -> add(add(c()*s^i*t^j, j = 0..d), i = 0..d):
random := (part, d, count) -> [seq(part(d), k = 1..count)]/part(d):
cremona := () -> Compose([1/s, 1/t], random(dense, 1, 2), s, t):

cover := proc(label, P)
  local start, n, middle;
  start := time();
  n := MapDeg(P, s, t);
  middle := time();
  SurfaceProperReparametrization(P, s, t);
  printf("%-44s %3d %3d %6.2f %6.2f\n", label, max(map(degree, Projective(P))), n, middle - start, time() - middle)
end proc:

for d in [[8, 8], [15, 3], [16, 2]] do
  cover(sprintf("Degree %d after degree %d", op(d)), Compose(random(dense, d[1], 3), random(dense, d[2], 2), s, t))
end do:
cover("Bidegree (4, 4) after the same", Compose(random(patch, 4, 3), random(patch, 4, 2), s, t)):
R := Compose(Compose(random(dense, 2, 2), cremona(), s, t), cremona(), s, t):
cover("Degree 3, degree 2, and two Cremona maps", Compose(random(dense, 3, 3), R, s, t)):

surface := proc(label, F)
  local start;
  start := time();
  Parametrize(F, [x, y, z], [s, t]);
  printf("%-44s %8.1f\n", label, 1000*(time() - start))
end proc:

surface("Steiner's surface", x^2*y^2 + x^2*z^2 + y^2*z^2 - x*y*z):
surface("Fermat's cubic", x^3 + y^3 + z^3 - 1):
surface("A torus", (x^2 + y^2 + z^2 + 3)^2 - 16*(x^2 + y^2)):
surface("A Dupin cyclide", (x^2 + y^2 + z^2 + 12)^2 - 4*(5*x - 6)^2 - 64*y^2):
surface("Enneper's surface", Implicitize([3*s - s^3 + 3*s*t^2, 3*t - t^3 + 3*t*s^2, s^2 - t^2])):
surface("A general cubic with a line", x^3 + 2*x^2*y - y^3 + x*y*z + y^2*z + x*z^2 - y*z^2 + x^2 - x*y + 3*y^2 + x*z + 2*y*z + x + y):
