# Prints the milliseconds that intersections, and some maps that need a Gröbner basis, take.
show := (label, start, runs) -> printf("%-52s %8.1f\n", label, 1000*(time() - start)/runs):
c := rand(-99..99):
curve := n -> Bezier([seq([c(), c()], i = 0..n)], t):

for n in [3, 5, 10] do
  pairs := [seq([curve(n), curve(n)], k = 1..100)]:
  start := time():
  for pair in pairs do Intersections(pair[1], t = 0..1, pair[2], t = 0..1) end do:
  printf("Two Bezier curves of degree %-24d %8.1f\n", n, 10*(time() - start)):
end do:

patch := Bezier([seq([seq([40*i + c()/9, 40*j + c()/9, c()], j = 0..3)], i = 0..3)], s, t):
start := time():
to 100 do Intersections([60 + c()/3, 60 + r/9, r], r, patch, s = 0..1, t = 0..1) end do:
show("A line and a bicubic patch", start, 100):

start := time():
MapDeg([s^1000 + t, t^999 + s, s*t]):
show("MapDeg of a sparse surface of degree 1000", start, 1):

P := [seq(randpoly([s, t], degree = 3, dense), i = 1..4)]:
start := time():
Implicitize(P, [s, t], [x, y, z, w]):
show("Implicitize of a cubic surface in four dimensions", start, 1):

Q := Affine([seq(randpoly([s, t], degree = 6, dense), i = 1..4)]):
P := Compose(Q, [seq(randpoly([s, t], degree = 5, dense), i = 1..2)], s, t):
start := time():
Fiber(P, s, t, at = [1, 2]):
show("Fiber of degree 6 after degree 5", start, 1):
