//! The library in a program of someone else's.

use std::{panic, ptr};

#[test]
fn the_panic_hook_of_a_host_stays_in_place() {
    let usual = panic::take_hook();
    let own: Box<dyn Fn(&panic::PanicHookInfo) + Send + Sync> = Box::new(move |info| usual(info));
    let address = ptr::from_ref(&*own);
    panic::set_hook(own);
    birat::Parametrization::parse("[t^2, t^3]", &["t"]).unwrap();
    birat::run(["birat", "-e", "1:"].map(Into::into));
    let found = panic::take_hook();
    let is_own = ptr::addr_eq(&*found, address);
    panic::set_hook(found);
    assert!(is_own);
}
