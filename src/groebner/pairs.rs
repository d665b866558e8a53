//! The critical pairs of a growing basis.

use crate::modular::Monomial;

/// Two members whose S-polynomial is still to be reduced.
pub struct CriticalPair {
    pub members: [usize; 2],
    pub lcm: Vec<u32>,
    /// The degree that the S-polynomial would have if the input were homogeneous.
    pub sugar: u64,
    mask: u64,
}

struct Lead {
    words: Vec<u32>,
    mask: u64,
    sugar: u64,
}

/// The leading monomials of the members, which are numbered as they arrive, and the pairs that the
/// criteria of Gebauer and Möller (1988) leave.
#[derive(Default)]
pub struct Pairs {
    leads: Vec<Lead>,
    /// The members whose leading monomial no later one divides.
    minimal: Vec<usize>,
    pub pending: Vec<CriticalPair>,
}

impl Pairs {
    pub fn minimal(&self) -> &[usize] {
        &self.minimal
    }

    /// Adds a member with the pairs that it needs, and drops those that it makes needless.
    pub fn insert(&mut self, lead: Monomial, sugar: u64) {
        let Self { leads, minimal, pending } = self;
        let (mask, own) = (lead.mask(), |i: usize| Monomial(&leads[i].words));
        let gives = |i: usize, lcm: &[u32]| {
            own(i).iter().zip(lead.iter()).zip(&lcm[1..]).all(|((a, b), c)| a.max(b) == c)
        };
        pending.retain(|pair| {
            mask & !pair.mask != 0
                || !lead.divides(Monomial(&pair.lcm))
                || pair.members.iter().any(|&i| gives(i, &pair.lcm))
        });
        let pair_sugar = |i: usize, degree: u32| {
            let raised = |sugar: u64, m: Monomial| sugar + u64::from(degree - m.degree());
            raised(leads[i].sugar, own(i)).max(raised(sugar, lead))
        };
        let mut partners = minimal.clone();
        partners.sort_by_cached_key(|&i| {
            let degree = own(i).iter().zip(lead.iter()).map(|(a, b)| a.max(b)).sum();
            (degree, !own(i).is_coprime_to(lead), pair_sugar(i, degree))
        });
        let mut needed: Vec<CriticalPair> = Vec::new();
        for i in partners {
            let mask = mask | leads[i].mask;
            let divides = |other: &CriticalPair| {
                let mut exponents = other.lcm[1..].iter().zip(own(i).exponents()).zip(lead.iter());
                other.mask & !mask == 0 && exponents.all(|((c, a), b)| c <= a.max(b))
            };
            if !needed.iter().any(divides) {
                let (members, lcm) = ([i, leads.len()], own(i).lcm(lead));
                needed.push(CriticalPair { members, sugar: pair_sugar(i, lcm[0]), lcm, mask });
            }
        }
        pending.extend(needed.into_iter().filter(|pair| !own(pair.members[0]).is_coprime_to(lead)));
        minimal.retain(|&i| !lead.divides(own(i)));
        minimal.push(leads.len());
        leads.push(Lead { words: lead.0.to_vec(), mask, sugar });
    }
}
