//! JSON Schema counts `2.0` and `1e3` as integers, so a document that it describes may have them.

/// More digits than any integer type has, which bounds the cost of a large exponent.
const MAX_TRAILING_ZEROS: i64 = 40;

/// The digits of the decimal `number`, if it is an integer. The conversion is exact, except that
/// a number that is too large for every type may become a smaller one that still is.
pub(crate) fn to_integer_text(number: &str) -> Option<String> {
    let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole.trim_start_matches(['+', '-']), fraction].concat();
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let significant = digits.trim_matches('0');
    if significant.is_empty() {
        return Some("0".into());
    }
    let saturated = if exponent.starts_with('-') { i32::MIN } else { i32::MAX };
    let trailing_zeros = digits.len() - digits.trim_end_matches('0').len();
    let shift = i64::from(exponent.parse().unwrap_or(saturated)) - fraction.len() as i64;
    let zero_count =
        usize::try_from((shift + trailing_zeros as i64).min(MAX_TRAILING_ZEROS)).ok()?;
    let sign = if whole.starts_with('-') { "-" } else { "" };
    Some([sign, significant, &"0".repeat(zero_count)].concat())
}

#[cfg(test)]
mod tests {
    use super::to_integer_text;

    #[test]
    fn integral_numbers_convert_exactly() {
        for (number, expected) in [
            ("120", "120"),
            ("2.0", "2"),
            ("-1.20E+3", "-1200"),
            ("+1500e-2", "15"),
            ("0.05e2", "5"),
            ("-0.0", "0"),
            ("0e99999999999", "0"),
            ("9007199254740993.0", "9007199254740993"),
        ] {
            assert_eq!(to_integer_text(number).as_deref(), Some(expected), "{number}");
        }
        assert_eq!(to_integer_text("1e99999999999").map(|text| text.len()), Some(41));
    }

    #[test]
    fn other_numbers_are_not_integers() {
        for number in ["2.5", "1e-1", "1e-99999999999", "1.0000000000000000001", "inf", "-nan"] {
            assert_eq!(to_integer_text(number), None, "{number}");
        }
    }
}
