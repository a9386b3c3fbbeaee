//! Whether a program can run on the platforms' machines, from its ELF header.

/// Why `program` would not run on the platforms' machines, if it would not.
pub(crate) fn unfitness(program: &[u8]) -> Option<&'static str> {
    const X86_64: usize = 62;
    const LOADER_SEGMENT: usize = 3;
    let number = |at: usize, size: usize| {
        let bytes: &[u8] = program.get(at..at.checked_add(size)?)?;
        usize::try_from(
            bytes
                .iter()
                .rev()
                .fold(0_u64, |sum, &byte| sum << 8 | u64::from(byte)),
        )
        .ok()
    };
    let needs_loader = || {
        let (table, entry_size, entries): (usize, usize, usize) =
            (number(32, 8)?, number(54, 2)?, number(56, 2)?);
        let kinds: Option<Vec<usize>> = (0..entries)
            .map(|entry| number(table.checked_add(entry * entry_size)?, 4))
            .collect();
        Some(kinds?.contains(&LOADER_SEGMENT))
    };
    match needs_loader() {
        _ if !program.starts_with(b"\x7FELF\x02\x01") => Some("is not a 64-bit Linux program"),
        _ if number(18, 2) != Some(X86_64) => Some("is not built for x86-64"),
        None => Some("is cut short"),
        Some(true) => Some("needs shared libraries"),
        Some(false) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::unfitness;

    fn elf(machine: u8, segment: u8) -> Vec<u8> {
        let mut bytes = vec![0; 120];
        bytes[..6].copy_from_slice(b"\x7FELF\x02\x01");
        (bytes[18], bytes[32], bytes[54], bytes[56], bytes[64]) = (machine, 64, 56, 1, segment);
        bytes
    }

    #[test]
    fn only_a_static_x86_64_program_is_fit() {
        assert_eq!(unfitness(&elf(62, 1)), None);
        assert_eq!(unfitness(&elf(62, 3)), Some("needs shared libraries"));
        assert_eq!(unfitness(&elf(183, 1)), Some("is not built for x86-64"));
        assert_eq!(unfitness(&elf(62, 1)[..60]), Some("is cut short"));
        assert_eq!(unfitness(b"MZ"), Some("is not a 64-bit Linux program"));
    }
}
