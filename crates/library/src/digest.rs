//! Digests of what is too large to hash at each step.

/// Spreads a number over 128 bits, for digests that are kept up to date step by step.
pub fn scatter(value: u128) -> u128 {
    const ODD: u128 = 0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645;
    (0..3).fold(value ^ ODD, |it, _| (it ^ (it >> 64)).wrapping_mul(ODD))
}
