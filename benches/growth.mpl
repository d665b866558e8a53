# How the time of each command grows with the degree and with the size of the coefficients.
# It prints rows of a Markdown table: birat benches/growth.mpl

form := (vars, d, digits) -> randpoly(vars, dense, degree = d, coeffs = rand(-10^digits .. 10^digits)):
random := (vars, n, d, digits) -> Affine([seq(form(vars, d, digits), i = 0 .. n)]):
row := proc(name, f, inputs)
  local P, start;
  printf("| `%s` |", name);
  for P in inputs do
    start := time(); f(P); printf(" %.3f |", time() - start)
  end do;
  printf("\n")
end proc:

sizes := [[2, 1], [3, 1], [4, 1], [5, 1], [3, 4], [3, 8], [3, 16]]:
proper := map(size -> random([s, t], 3, op(size)), sizes):
covered := map(P -> Compose(P, random([s, t], 2, 2, 1), s, t), proper):

row("Implicitize", P -> Implicitize(P), proper):
row("InverseMap", P -> InverseMap(P), proper):
row("MuBasis", P -> MuBasis(P), proper):
row("MapDeg", P -> MapDeg(P), covered):
row("SurfaceProperReparametrization", P -> SurfaceProperReparametrization(P), covered):
