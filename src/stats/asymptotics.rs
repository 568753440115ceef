//! The two forms that Granville and Pomerance conjecture for C₃(X), without their constant (§6).

/// Their constant τ₃, as the paper gives it.
pub const TAU: f64 = 2100.0;

/// X^(1/3)/(log X)³. β is C₃(X) over this.
pub fn plain_form(x: f64) -> f64 {
    libm::cbrt(x) / libm::log(x).powi(3)
}

/// (1/27)·∫ dt/(log t)³ from 2 to X^(1/3). γ is C₃(X) over this.
pub fn integral_form(x: f64) -> f64 {
    // By parts, the integral is li(t)/2 − t/(2 log t) − t/(2 log² t), with li from its power series in log t.
    let primitive = |log: f64| {
        let terms = (1..200).scan(1.0, |power, k| {
            *power *= log / f64::from(k);
            Some(*power / f64::from(k))
        });
        (libm::log(log) + terms.sum::<f64>() - libm::exp(log) * (1.0 + 1.0 / log) / log) / 2.0
    };
    (primitive(libm::log(x) / 3.0) - primitive(libm::log(2.0))) / 27.0
}
