//! The UUID by which PrairieLearn knows a question.

/// Always the same for one `identity`, unless one of the other questions' `infos` has that already.
pub(crate) fn fresh_uuid(identity: &[u8], infos: &[String]) -> String {
    let mut candidate: String = uuid(identity);
    while infos.iter().any(|info| info.contains(&candidate)) {
        candidate = uuid(candidate.as_bytes());
    }
    candidate
}

/// FNV-1a in the shape of a version 4 UUID.
fn uuid(identity: &[u8]) -> String {
    let step = |hash: u128, &byte: &u8| (hash ^ u128::from(byte)).wrapping_mul((1 << 88) + 0x13B);
    let hex: String = format!(
        "{:032x}",
        identity
            .iter()
            .fold(0x6C62_272E_07BB_0142_62B8_2175_6295_C58D, step)
    );
    format!(
        "{}-{}-4{}-8{}-{}",
        &hex[..8],
        &hex[8..12],
        &hex[13..16],
        &hex[17..20],
        &hex[20..]
    )
}
