//! Every family and construction, with its parameters. The page and the command line both read this.

use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Family {
    pub id: &'static str,
    pub title: &'static str,
    pub meaning: &'static str,
    /// The last one may be a range `from..to`, to search, if `searchable`.
    pub parameters: &'static [&'static str],
    pub searchable: bool,
    /// Values for the parameters, in their order. An empty one is left out.
    pub examples: &'static [&'static [&'static str]],
}

#[rustfmt::skip]
pub const FAMILIES: [Family; 10] = [
    Family { id: "chernick", title: "Chernick's forms", parameters: &["A", "H0", "t"], searchable: true,
        meaning: "A shape (A₁, …, A_d) fixes H modulo ℓ. Each solution H₀ gives a product of linear polynomials (§2.2).",
        examples: &[&["1,2,3", "", "0..300"], &["1,2,3,6", "", ""], &["1,2,4,7,14", "", ""], &["5,6,7", "", "69"]] },
    Family { id: "n2", title: "n₂(s)", parameters: &["s"], searchable: true,
        meaning: "The numbers whose q is as large as P or n allows (3.4).", examples: &[&["1..4906"], &["1493"]] },
    Family { id: "n3", title: "N₃(P)", parameters: &["P"], searchable: true,
        meaning: "The numbers whose r and n are as large as P allows (Theorem 3.3).", examples: &[&["3..1000"], &["65"], &["3..132425"]] },
    Family { id: "nh", title: "N(H)", parameters: &["H"], searchable: true,
        meaning: "The numbers whose C and n are as large as H allows (4.18). H ≡ 2 (mod 6) gives A, B and C a common factor.",
        examples: &[&["2..8190"], &["1260"]] },
    Family { id: "nf", title: "n_f(u, t)", parameters: &["u", "t"], searchable: true,
        meaning: "The flat shape (2u − 1, 2u, 2u + 1), whose p comes close to the cube root of n (4.21).", examples: &[&["3", "0..100"], &["102", "0"]] },
    Family { id: "n4", title: "n₄(t)", parameters: &["t"], searchable: true,
        meaning: "Numbers with F = G = 1 whose B is asymptotic to its bound (after Theorem 4.8).", examples: &[&["1..2000"], &["142"]] },
    Family { id: "pell-f", title: "Pell sequences for F", parameters: &["F", "i"], searchable: true,
        meaning: "With G = η = 1, each F gives a Pell equation (4.15), whose solutions press B against Theorem 4.3.",
        examples: &[&["7", ""], &["87", "1"], &["3", "1..100"]] },
    Family { id: "pell-eta", title: "Pell sequences for η", parameters: &["eta", "i"], searchable: true,
        meaning: "With F = G = 1, each η gives a Pell equation (4.29), whose solutions press B against Theorem 4.8.",
        examples: &[&["7", ""], &["4", ""], &["3", "1..100"]] },
    Family { id: "prefix", title: "All Pqr for one P", parameters: &["P"], searchable: false,
        meaning: "Every Carmichael number that is P times two larger primes, from equations (2.9). P may be composite.",
        examples: &[&["211"], &["65"], &["2230543"]] },
    Family { id: "efgh", title: "From E, F, G and H", parameters: &["E", "F", "G", "H"], searchable: false,
        meaning: "These four give A, B and C in turn, and so the whole number (§2.4).", examples: &[&["2", "1", "1", "6"], &["5", "12", "6", "6"]] },
];
