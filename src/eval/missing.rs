//! The commands and packages of Maple that birat lacks, with the nearest thing that does the job.

use super::Error;
use super::command::{member, package_named};
use super::frame::stem;

/// Some names, and what to do instead.
const COMMANDS: &[(&str, &str)] = &[
    ("surd root iroot", "`a^(1/n)` is the principal root"),
    ("coth sech csch", "write a quotient of `cosh` and `sinh`"),
    (
        "ln log log2 log10 arcsin arccos arctan arccot arcsinh arccosh arctanh argument GAMMA erf Zeta LambertW",
        "its values are not algebraic, and `?numbers` lists the functions",
    ),
    ("evalc rationalize combine", "arithmetic already simplifies numbers and angles"),
    ("polarplot", "`plot(r, t=a..b, coords=polar)` draws a curve in polar coordinates"),
    ("animate3d animatecurve", "`animate(plot3d, [f, x=a..b, y=c..d], k=0..1)` moves any picture"),
    (
        "PLOT PLOT3D plotsetup",
        "`?Pictures` lists what draws, and `display(p, file=\"p.png\")` writes a file",
    ),
    ("depends", "`has(e, x)` tests for a variable"),
    (
        "Solve gsolve",
        "`solve` gives the solutions, and `Groebner[Basis]` with `plex` a triangular form",
    ),
    (
        "HilbertSeries HilbertPolynomial",
        "`HilbertDimension` and `NumberOfSolutions` give the dimension and the degree of a finite set",
    ),
    (
        "PrimaryDecomposition PrimeDecomposition EquidimensionalDecomposition ZeroDimensionalDecomposition IsPrime IsPrimary IsMaximal",
        "`factor` and `Saturate` split an ideal, and `solve` lists finitely many points",
    ),
    ("wdeg prod", "the orders are plex, tdeg, grlex and lexdeg"),
    ("applyrule", "`algsubs` replaces a polynomial"),
    ("isolate isolve msolve rsolve", "`solve` solves polynomial equations"),
    ("ifactor", "`ifactors(n)` lists the primes and their exponents"),
    ("AFactor AFactors Split", "`factor(p, a)` factors over the field of `a`"),
    (
        "Sqrfree Resultant Discrim Berlekamp DistDeg Primitive Randprime GF",
        "`?Gcd` lists what birat does modulo a prime",
    ),
    ("sturm sturmseq", "`realroot` isolates the real roots"),
    ("limit asympt residue", "`series(e, x=a)` gives the first terms at a point"),
    ("dsolve pdsolve odetest", "birat solves no differential equations"),
    (
        "Int Diff Sum Product Limit value",
        "birat has no inert forms: call `int`, `diff`, `sum` or `product`",
    ),
    (
        "about coulditbe",
        "birat keeps no assumptions: a name is generic, and `subs` gives it a value",
    ),
    ("evalhf", "`evalf` gives floats"),
    ("minimize maximize extrema", "`solve` finds where the derivatives vanish"),
    (
        "sscanf readline readdata",
        "`read` runs the statements of a file, and `parse` reads a string",
    ),
    (
        "fopen fclose fprintf writeto appendto writeline savelib currentdir",
        "`save` writes values to a file, and `printf` to the output",
    ),
    ("untrace stopat showstat", "`print` shows a value from within a procedure"),
    ("timelimit", "`--timeout` limits the time of each statement"),
    ("freeze thaw frontend subsindets evalindets", "`subs` replaces a name, an angle or a root"),
    (
        "JordanForm SmithForm HermiteForm SingularValues QRDecomposition MatrixExponential jordan smith hermite",
        "`?LinearAlgebra` lists what there is",
    ),
    (
        "Clean CurveProperReparametrizationAux FindR FindRAux IsTheCurveProperAux IsTheSurfaceProperAux Try",
        "it is an undocumented helper of Luroth; `MapDeg`, and the reparametrizations with `output=both`, do its job",
    ),
    ("help", "`?` lists the commands, and `?gcd` describes one"),
    ("exit", "`quit` ends the session"),
];

/// Packages of Maple of which birat has nothing.
const PACKAGES: &str = "geometry geom3d student Student numtheory NumberTheory codegen CodeGeneration \
    CodeTools RegularChains SolveTools ArrayTools Threads Iterator GraphTheory GroupTheory Statistics Optimization \
    DEtools PDEtools orthopoly numapprox CurveFitting FileTools RandomTools Physics DifferentialGeometry";

/// The error for a call of this name, if it is known to be Maple's.
pub fn command(name: &str) -> Option<Error> {
    let (package, inner) =
        (stem(name), name.strip_suffix(']').and_then(|name| name.rsplit_once('[')));
    let is_foreign = inner.is_some() && PACKAGES.split(' ').any(|own| own == package);
    let short =
        inner.filter(|_| is_foreign || member(name).is_some()).map_or(package, |(_, short)| short);
    let listed = COMMANDS.iter().find(|(names, _)| names.split(' ').any(|own| own == short));
    let help = match listed {
        Some((_, help)) => (*help).into(),
        _ if is_foreign => format!("it lacks the package `{package}`, and `?` lists what it has"),
        _ if inner.is_some() && package_named(package).is_some() => {
            format!("`?{package}` lists those that it has")
        }
        _ => return None,
    };
    Some(Error::new(format!("birat has no command `{name}`")).with_help(help))
}
