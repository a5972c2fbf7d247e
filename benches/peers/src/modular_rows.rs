//! The rows on residues, against `nmod_poly`.

use std::mem::MaybeUninit;

use flint3_sys::*;
use huygens::prelude::{Modular, Modulus, Series};

use crate::meter::Meter;
use crate::row::{Row, random_words};

const MODULI: [(&str, u64); 2] = [("mod 998244353", 998_244_353), ("mod 2^61-1", (1 << 61) - 1)];

type Ours = fn(&Series<Modular>, &Series<Modular>, usize) -> huygens::Result<Vec<Modular>>;
type Peer = unsafe fn(*mut nmod_poly_struct, *const nmod_poly_struct, *const nmod_poly_struct, slong);

pub struct Polynomial(pub nmod_poly_struct);

impl Polynomial {
    pub fn new(words: &[u64], modulus: u64) -> Self {
        let mut raw: MaybeUninit<nmod_poly_struct> = MaybeUninit::uninit();
        // SAFETY: the polynomial is initialised before use, and the modulus is above 1.
        unsafe {
            nmod_poly_init(raw.as_mut_ptr(), modulus);
            for (index, word) in words.iter().enumerate().rev() {
                nmod_poly_set_coeff_ui(raw.as_mut_ptr(), index as slong, *word);
            }
            Self(raw.assume_init())
        }
    }

    pub fn equals(&self, terms: &[Modular]) -> bool {
        // SAFETY: the polynomial is initialised, and any index may be read.
        (0..)
            .zip(terms)
            .all(|(index, term)| term.value() == unsafe { nmod_poly_get_coeff_ui(&self.0, index) })
    }
}

impl Drop for Polynomial {
    fn drop(&mut self) {
        // SAFETY: the polynomial is initialised, and not used again.
        unsafe { nmod_poly_clear(&mut self.0) }
    }
}

/// Works on two random series: f with a nonzero constant term, and g with none but a nonzero linear one.
fn compare(modulus: u64, length: usize, meter: &mut Meter, ours: Ours, peer: Peer) {
    let context: Modulus = Modulus::new(modulus).expect("the modulus is above 1");
    let mut words: [Vec<u64>; 2] = [1, 2]
        .map(|seed: u64| random_words(seed).take(length).map(|word: u64| 1 + word % (modulus - 1)).collect());
    words[1][0] = 0;
    let polynomials: [Polynomial; 2] =
        words.each_ref().map(|words: &Vec<u64>| Polynomial::new(words, modulus));
    let series = |words: &[u64]| {
        Series::polynomial_in(words.iter().map(|word: &u64| Modular::new(*word, &context)), &context)
    };
    let (f, g): (Series<Modular>, Series<Modular>) = (series(&words[0]), series(&words[1]));
    meter.compare(
        || ours(&f, &g, length).expect("every division exists"),
        || {
            let mut result: Polynomial = Polynomial::new(&[], modulus);
            // SAFETY: all three are initialised with one prime modulus, and f and g suit every row.
            unsafe { peer(&mut result.0, &polynomials[0].0, &polynomials[1].0, length as slong) };
            result
        },
        |ours: &Vec<Modular>, peer: &Polynomial| peer.equals(ours),
    );
}

/// A recursive definition beside huygens' own exp of its solution, which also checks it.
fn rooted_trees(length: usize, meter: &mut Meter) {
    let context: Modulus = Modulus::new(MODULI[0].1).expect("the modulus is above 1");
    let x: Series<Modular> = Series::x_in(&context);
    let read = |series: Series<Modular>| series.coefficients(length).expect("every division exists");
    let solve = || read(Series::fixed_point_in(&context, |t: &Series<Modular>| &x * t.exp()));
    let solution: Series<Modular> = Series::polynomial_in(solve(), &context);
    meter.compare(
        solve,
        || read(solution.exp()),
        |trees: &Vec<Modular>, exp: &Vec<Modular>| trees[1..] == exp[..length - 1],
    );
    meter.note = "against huygens' own exp".to_owned();
}

pub fn rows() -> Vec<Row> {
    // SAFETY, for each call of FLINT: `compare` passes what it needs.
    let exp: Peer = |out, _, g, n| unsafe { nmod_poly_exp_series(out, g, n) };
    let works: [(&str, usize, Ours, Peer); 5] = [
        (
            "product",
            1_000_000,
            |f, g, n| (f * g).coefficients(n),
            |out, f, g, n| unsafe { nmod_poly_mullow(out, f, g, n) },
        ),
        (
            "inverse",
            1_000_000,
            |f, _, n| f.recip().coefficients(n),
            |out, f, _, n| unsafe { nmod_poly_inv_series(out, f, n) },
        ),
        ("exp", 1_000_000, |_, g, n| g.exp().coefficients(n), exp),
        (
            "compose",
            100_000,
            |f, g, n| f.compose(g).coefficients(n),
            |out, f, g, n| unsafe { nmod_poly_compose_series(out, f, g, n) },
        ),
        (
            "revert",
            100_000,
            |_, g, n| g.revert().coefficients(n),
            |out, _, g, n| unsafe { nmod_poly_revert_series(out, g, n) },
        ),
    ];
    let mut rows: Vec<Row> = Vec::new();
    for (group, modulus) in MODULI {
        for (work, length, ours, peer) in works {
            let row: Row =
                Row::new(group, work, length, 1.5, move |n, meter| compare(modulus, n, meter, ours, peer));
            rows.push(if work == "exp" { row.typical() } else { row });
        }
    }
    let lazily: Ours = |_, g, n| {
        let exp: Series<Modular> = g.exp();
        (0..n).map(|index: usize| exp.coefficient(index)).collect()
    };
    let run = move |n: usize, meter: &mut Meter| compare(MODULI[0].1, n, meter, lazily, exp);
    rows.push(Row::new("mod 998244353, lazy", "exp term by term", 1_000_000, 5.0, run));
    rows.push(Row::new("mod 998244353, recursive", "T = x*exp(T)", 100_000, 10.0, rooted_trees));
    rows
}
