//! What a row computes: its type, work, length and the shapes of its operands.

use std::fmt;

use crate::row::Random;

const LENGTHS: [f64; 2] = [4.0, 1e6];
/// Lengths stop where [`Case::cost`] reaches this, which takes FLINT about a second at most.
const MAX_COST: f64 = 4e8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    RugInteger,
    BigInt,
    RugRational,
    BigRational,
    Residue,
    Real,
    Complex,
    Interval,
    Double,
}

impl Kind {
    /// Each is drawn as often as it stands here. Residues have the weight of an exact type in both crates.
    pub const ALL: [Self; 10] = [
        Self::RugInteger,
        Self::BigInt,
        Self::RugRational,
        Self::BigRational,
        Self::Residue,
        Self::Residue,
        Self::Real,
        Self::Complex,
        Self::Interval,
        Self::Double,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::RugInteger => "rug::Integer",
            Self::BigInt => "BigInt",
            Self::RugRational => "rug::Rational",
            Self::BigRational => "BigRational",
            Self::Residue => "Modular",
            Self::Real => "rug::Float",
            Self::Complex => "rug::Complex",
            Self::Interval => "Interval",
            Self::Double => "f64",
        }
    }

    fn is_integer(self) -> bool {
        matches!(self, Self::RugInteger | Self::BigInt)
    }

    fn is_rational(self) -> bool {
        matches!(self, Self::RugRational | Self::BigRational)
    }

    fn is_float(self) -> bool {
        matches!(self, Self::Real | Self::Complex | Self::Interval | Self::Double)
    }
}

/// An operation on f. A product, a quotient g/f and a composition g(f) also have g.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Work {
    Product,
    Square,
    Inverse,
    Quotient,
    Root,
    Power(u32),
    Compose,
    Revert,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Asin,
    Atan,
    Gamma,
}

impl Work {
    fn draw(kind: Kind, random: &mut Random) -> Self {
        use Work::*;
        let power: Self = Power(random.log_uniform(3.0, 100.0) as u32);
        let all = [
            Product,
            Product,
            Square,
            Inverse,
            Quotient,
            Root,
            power,
            Compose,
            Revert,
            Exp,
            Log,
            random.pick(&[Sin, Cos, Tan]),
            random.pick(&[Asin, Atan]),
            Gamma,
        ];
        random.pick(&all[..if kind.is_integer() { 9 } else { 13 + usize::from(kind.is_float()) }])
    }

    pub fn is_binary(self) -> bool {
        matches!(self, Self::Product | Self::Quotient | Self::Compose)
    }

    /// Whether it divides by indices.
    pub fn integrates(self) -> bool {
        use Work::*;
        matches!(self, Exp | Log | Sin | Cos | Tan | Asin | Atan | Gamma)
    }

    /// The constant term that f must have over an exact type, if it matters.
    pub fn constant(self) -> Option<u32> {
        match self {
            Self::Product | Self::Square | Self::Power(_) => None,
            Self::Inverse | Self::Quotient | Self::Root | Self::Log => Some(1),
            _ => Some(0),
        }
    }
}

/// Which terms are not zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Support {
    Dense,
    /// About √n terms.
    Sparse,
    /// A polynomial of this many terms.
    Polynomial(usize),
    /// Even or odd, as the work allows.
    Parity,
    /// Dense and exact, and made so that the terms of the result stay small.
    Tame,
}

impl Support {
    /// Which of the terms below `length` to fill. A series that has no constant term has a linear one.
    pub fn mask(self, length: usize, has_constant: bool, random: &mut Random) -> Vec<bool> {
        let first: usize = usize::from(!has_constant);
        let is_set = |index: usize| match self {
            _ if index <= first => index == first,
            Self::Dense | Self::Tame => true,
            Self::Sparse => random.below(length.isqrt()) == 0,
            Self::Polynomial(count) => index < first + count,
            Self::Parity => index % 2 == first,
        };
        (0..length).map(is_set).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Denominators {
    None,
    Shared,
    Factorial,
    Unrelated,
}

#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub support: Support,
    /// The size of the random part of a term. A float has at most its precision.
    pub bits: u32,
    /// The bits that each further term gains.
    pub growth: f64,
    pub denominators: Denominators,
}

impl Shape {
    fn draw(kind: Kind, random: &mut Random) -> Self {
        use Support::*;
        let short: Support = Polynomial(random.log_uniform(2.0, 30.0) as usize);
        let tame: Support = if kind.is_integer() || kind.is_rational() { Tame } else { Dense };
        let support: Support = random.pick(&[Dense, Dense, Dense, Sparse, short, Parity, tame]);
        let sizes: [u32; 3] = [3, 30 + random.below(33) as u32, random.log_uniform(100.0, 4000.0) as u32];
        let (mut bits, mut growth) = (random.pick(&sizes), random.log_uniform(0.3, 3.0));
        let mut denominators: Denominators = random.pick(&[
            Denominators::None,
            Denominators::Shared,
            Denominators::Factorial,
            Denominators::Unrelated,
        ]);
        if random.below(4) > 0 || support == Tame || matches!(kind, Kind::Residue | Kind::Double) {
            growth = 0.0;
        }
        if kind.is_float() {
            (bits, growth) = (random.pick(&[3, u32::MAX, u32::MAX]), growth * random.pick(&[-1.0, 1.0]));
        }
        if support == Tame || kind.is_integer() || kind == Kind::Residue {
            denominators = Denominators::None;
        }
        Self { support, bits, growth, denominators }
    }

    /// The bits that n exact terms have each, over a common denominator, and what each step of a recurrence adds.
    fn sizes(self, n: f64) -> (f64, f64) {
        let bits: f64 = self.bits.into();
        let count: f64 = match self.support {
            Support::Polynomial(count) => n.min(count as f64),
            Support::Tame => return (bits + 4.0 * n.log2(), 0.0),
            _ => n,
        };
        let (common, step): (f64, f64) = match self.denominators {
            Denominators::None => (0.0, 0.0),
            Denominators::Shared => (bits, bits),
            Denominators::Factorial => (count * count.log2(), count.log2()),
            Denominators::Unrelated if self.bits <= 3 => (12.0, 12.0),
            Denominators::Unrelated => (count * bits, count * bits / 4.0),
        };
        (bits + self.growth * count + common, bits + self.growth + step)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Case {
    pub kind: Kind,
    pub work: Work,
    pub length: usize,
    pub shapes: [Shape; 2],
    /// The modulus of residues, or the precision of floats.
    pub context: u64,
    /// What the terms are drawn from.
    pub seed: u64,
}

impl Case {
    pub fn draw(kind: Kind, random: &mut Random) -> Self {
        let (work, first) = (Work::draw(kind, random), Shape::draw(kind, random));
        let unlike: Shape = Shape::draw(kind, random);
        let shapes: [Shape; 2] = [first, random.pick(&[first, first, unlike])];
        let context: u64 = match kind {
            Kind::Double => 53,
            _ => random.log_uniform(64.0, 10_000.0) as u64,
        };
        let mut case: Self = Self { kind, work, length: 0, shapes, context, seed: random.word() };
        let mut longest: f64 = LENGTHS[1];
        while case.cost(longest) > MAX_COST && longest > 2.0 * LENGTHS[0] {
            longest *= 0.9;
        }
        case.length = random.log_uniform(LENGTHS[0], longest) as usize;
        if random.below(4) == 0 {
            let power: usize = 1 << case.length.ilog2();
            case.length = power + 1 + random.below(power / 32 + 1);
        }
        case.length = case.length.min(case.degree().saturating_add(1).max(LENGTHS[0] as usize));
        if kind == Kind::Residue {
            case.context = super::residue::draw_modulus(work, case.length, random);
        }
        case
    }

    /// The degree of the result, if that is a polynomial. FLINT does not write the zeros after it, so no row asks for them.
    fn degree(&self) -> usize {
        match (self.work, self.shapes.map(|shape| shape.support)) {
            (Work::Product, [Support::Polynomial(f), Support::Polynomial(g)]) => f + g - 2,
            (Work::Compose, [Support::Polynomial(f), Support::Polynomial(g)]) => f * (g - 1),
            (Work::Square, [Support::Polynomial(f), _]) => 2 * (f - 1),
            (Work::Power(exponent), [Support::Polynomial(f), _]) => exponent as usize * (f - 1),
            _ => usize::MAX,
        }
    }

    /// The bits of the result, times the products that it takes. It bounds the lengths, and is the same on any machine.
    fn cost(&self, n: f64) -> f64 {
        let [(size, step), (other, _)] = self.shapes.map(|shape: Shape| shape.sizes(n));
        let is_nested: bool = matches!(self.work, Work::Compose | Work::Revert);
        let bits: f64 = match (self.kind, self.work) {
            // Beyond these lengths the terms leave the range of the type.
            (Kind::Double, Work::Compose | Work::Revert) if n > 120.0 => f64::INFINITY,
            (Kind::Residue, _) => 32.0,
            (Kind::Complex, _) => 16.0 * (self.context + 100) as f64,
            (kind, _) if kind.is_float() => 4.0 * (self.context + 100) as f64,
            (_, Work::Product | Work::Square) => size + other + 100.0,
            (_, Work::Power(exponent)) => size * f64::from(exponent) + 100.0,
            (_, Work::Sin | Work::Cos | Work::Tan | Work::Asin | Work::Atan) | (_, Work::Exp)
                if step > 0.0 =>
            {
                n * (step + n.log2()) + size
            }
            (_, Work::Sin | Work::Cos | Work::Tan | Work::Asin | Work::Atan) => n * 2.0 * n.log2(),
            (_, Work::Log | Work::Exp | Work::Compose | Work::Revert) => n * (step + 3.0) + size + other,
            _ => n * step + size + other + 100.0,
        };
        let products: f64 = match self.work {
            Work::Product | Work::Square => 1.0,
            Work::Inverse | Work::Quotient | Work::Root | Work::Log => 3.0,
            _ if is_nested && self.kind == Kind::Residue => 100.0,
            _ if is_nested => 3.0 * n.sqrt(),
            Work::Gamma => 10.0 * n.sqrt() + self.context as f64 / 10.0,
            _ => 6.0,
        };
        // Each fraction takes a gcd.
        let reduction: f64 = if self.kind.is_rational() { 4.0 + bits.sqrt() / 8.0 } else { 0.0 };
        n * bits * (products + reduction) * if self.kind == Kind::Residue { 1.0 } else { 2.0 }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let describe = |shape: &Shape| {
            let mut words: Vec<String> = vec![format!("{:?}", shape.support)];
            if self.kind != Kind::Residue && shape.bits != u32::MAX {
                words.push(format!("{}-bit", shape.bits));
            }
            if shape.growth != 0.0 {
                words.push(format!("growth {:.1}", shape.growth));
            }
            if shape.denominators != Denominators::None {
                words.push(format!("over {:?}", shape.denominators));
            }
            words.join(" ")
        };
        let mut shapes: Vec<String> =
            self.shapes[..=usize::from(self.work.is_binary())].iter().map(describe).collect();
        shapes.dedup();
        write!(out, "{}", format!("{:?} of {}", self.work, shapes.join(" and ")).to_lowercase())?;
        match self.kind {
            Kind::Residue => write!(out, ", mod {}", self.context),
            Kind::Real | Kind::Complex | Kind::Interval => write!(out, ", at {} bits", self.context),
            _ => Ok(()),
        }
    }
}
