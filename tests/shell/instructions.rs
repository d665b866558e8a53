//! The choice of the vector kernels by `BIRAT_ISA`.

use std::env;
use std::ffi::OsStr;
use std::process::{Command, Output};

use birat::Parametrization;

use crate::Folder;

/// Reaches the loops along a vector, the transforms and the lanes.
const SCRIPT: &str = "
    a := (x+2*y+3)^9+x: b := (x-y+5)^8+y: c := (2*x+y-1)^7+x*y:
    assert(gcd(expand(a*b), expand(a*c)) = expand(a)):
    nops(factors(expand(a*b*c))[2]);
    u := add((i^3 mod 101)*x^i, i = 0..3000):
    assert(eval(expand(u*(u+1)), x = 2) = eval(u, x = 2)*(eval(u, x = 2)+1)):
    P := [s^3+t^2+1, t^3+s*t-2, s^2*t+s+3*t]:
    F := Implicitize(P, [s, t], [x, y, z]):
    assert(expand(eval(F, [x = P[1], y = P[2], z = P[3]])) = 0):
    degree(F);
";

fn run_with(set: impl AsRef<OsStr>, arguments: &[&str]) -> Output {
    Folder::new().command(arguments).env("BIRAT_ISA", set).output().unwrap()
}

/// The names of the sets that this processor has, and of those that it lacks.
fn sets() -> (Vec<&'static str>, Vec<&'static str>) {
    ["portable", "avx2", "ifma"].into_iter().partition(|&set| match set {
        #[cfg(target_arch = "x86_64")]
        "avx2" => is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma"),
        #[cfg(target_arch = "x86_64")]
        "ifma" => is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma"),
        _ => set == "portable",
    })
}

#[test]
fn every_set_gives_the_same_results_and_an_empty_name_is_none() {
    for set in sets().0.into_iter().chain([""]) {
        let output = run_with(set, &["-e", SCRIPT]);
        assert!(output.status.success() && output.stdout == b"3\n9\n", "{set}: {output:?}");
    }
}

#[test]
fn an_unknown_or_missing_set_is_a_wrong_call() {
    let (present, missing) = sets();
    for set in missing.into_iter().chain(["sse", "AVX2", " ", "model"]) {
        let output = run_with(set, &["-e", "1"]);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!((output.status.code(), output.stdout), (Some(2), vec![]), "{set}");
        assert!(message.starts_with(&format!("error: invalid value '{set}' for BIRAT_ISA")));
        assert!(message.contains(&present.join(", ")), "{message}");
    }
    assert!(run_with("sse", &["--help"]).status.success());
}

#[cfg(unix)]
#[test]
fn a_name_that_is_not_text_is_a_wrong_call() {
    let name: &OsStr = std::os::unix::ffi::OsStrExt::from_bytes(b"\xff");
    assert_eq!(run_with(name, &["-e", "1"]).status.code(), Some(2));
}

/// The variable is read once, so this test starts itself again as the host.
#[test]
fn a_host_of_the_library_ignores_a_bad_name() {
    if env::var_os("BIRAT_ISA").is_some_and(|name| name == "bad") {
        let p = Parametrization::parse("[s + t, s*t, s^2 + t^2]", &["s", "t"]).unwrap();
        return assert_eq!(p.map_degree().unwrap(), 2);
    }
    let mut host = Command::new(env::current_exe().unwrap());
    host.arg("a_host_of_the_library_ignores_a_bad_name").env("BIRAT_ISA", "bad");
    let report = String::from_utf8(host.output().unwrap().stdout).unwrap();
    assert!(report.contains("ok. 1 passed"), "{report}");
}
