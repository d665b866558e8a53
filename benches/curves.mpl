# Prints the milliseconds that curves take from their equations, and the length of each answer over
# that of the parametrization that it was made from.
c := rand(-9..9):
planted := proc(label, degree, number)
  local part, P, F, start, Q;
  part := () -> add((c() + number*c())*t^k, k = 0..degree);
  P := [part(), part()]/part();
  F := Implicitize(P, [t], [x, y]);
  start := time();
  Q := Parametrize(F, [x, y], [t]);
  printf("%-34s %3d %8.1f %6.2f\n", label, degree, 1000*(time() - start), length(Q)/length(P))
end proc:

for d in [4, 6, 10, 15, 20, 30] do planted("Dense over Q", d, 0) end do:
for d in [6, 10] do planted("Dense over Q(sqrt(2))", d, sqrt(2)) end do:
for d in [6, 10] do planted("Dense with a parameter", d, a) end do:

F := Implicitize([11*cos(t) - cos(11*t), 11*sin(t) - sin(11*t)], [t], [x, y]):
start := time():
Parametrize(F, [x, y], [t]):
printf("%-34s %3d %8.1f\n", "An epicycloid with ten cusps", degree(F), 1000*(time() - start)):
