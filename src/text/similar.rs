//! Suggests the names that are most similar to a mistyped one.

/// A longer input or name is not compared, because [`Pattern`] has one bit for each byte.
const MAX_NAME_LEN: usize = u64::BITS as usize;
const MAX_SUGGESTIONS: usize = 3;

/// Collects the candidate names with the smallest edit distance to the input.
pub(crate) struct Suggester<'a> {
    typed: &'a [u8],
    pattern: Pattern,
    best_distance: usize,
    names: Vec<String>,
}

impl<'a> Suggester<'a> {
    pub(crate) fn new(typed: &'a [u8]) -> Self {
        let typed = trim_dashes(typed);
        Suggester {
            typed,
            pattern: Pattern::new(typed),
            best_distance: max_distance(typed),
            names: Vec::new(),
        }
    }

    /// Considers `name`, and returns whether it is now the first suggestion.
    pub(crate) fn consider(&mut self, name: &str) -> bool {
        let known = trim_dashes(name.as_bytes());
        if self.typed.len().max(known.len()) > MAX_NAME_LEN {
            return false;
        }
        let is_prefix = self.typed.len() >= 3 && known.starts_with(self.typed);
        let distance = match self.pattern.measure_distance(known) {
            distance if is_prefix || is_reordered(self.typed, known) => distance.min(1),
            distance if lacks_prefix(self.typed, known) => distance.min(max_distance(self.typed)),
            distance if distance >= known.len() => return false,
            distance => distance,
        };
        if distance > self.best_distance || are_opposites(self.typed, known) {
            return false;
        }
        if distance < self.best_distance {
            self.best_distance = distance;
            self.names.clear();
        }
        let is_kept = self.names.len() < MAX_SUGGESTIONS;
        if is_kept {
            self.names.push(name.into());
        }
        is_kept && self.names.len() == 1
    }

    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }
}

/// The maximum edit distance at which a name is suggested.
fn max_distance(typed: &[u8]) -> usize {
    (typed.len() + 1) / 3
}

fn split_segments(name: &[u8]) -> impl Iterator<Item = &[u8]> {
    name.split(is_separator)
}

fn is_separator(byte: &u8) -> bool {
    matches!(byte, b'-' | b'_' | b'.')
}

/// Whether the names have the same segments, as `src-no-tls` and `no-src-tls` do.
fn is_reordered(typed: &[u8], known: &[u8]) -> bool {
    typed.len() == known.len()
        && split_segments(known).all(|segment| split_segments(typed).any(|other| other == segment))
}

/// Whether `typed` is the last segments of `known`, as `host` is of `src-host`.
fn lacks_prefix(typed: &[u8], known: &[u8]) -> bool {
    typed.len() >= 3 && known.strip_suffix(typed).and_then(<[u8]>::last).is_some_and(is_separator)
}

/// Whether only one name is negated. `--no-force` is similar to `--force`, but is not a typo of it.
fn are_opposites(a: &[u8], b: &[u8]) -> bool {
    let is_only_first_negated = |a: &[u8], b: &[u8]| {
        // A final `no` negates nothing.
        let is_negated =
            split_segments(a).zip(split_segments(a).skip(1)).any(|(segment, _)| segment == b"no");
        is_negated && !split_segments(b).any(|segment| segment.starts_with(b"no"))
    };
    is_only_first_negated(a, b) || is_only_first_negated(b, a)
}

fn trim_dashes(mut name: &[u8]) -> &[u8] {
    while let [b'-', rest @ ..] = name {
        name = rest;
    }
    name
}

/// A name, prepared for Hyyrö's bit-parallel edit distance.
struct Pattern {
    length: usize,
    /// For each lowercase byte, the positions in the name that hold it.
    positions: [u64; 256],
}

impl Pattern {
    fn new(name: &[u8]) -> Self {
        let mut positions = [0; 256];
        for (index, byte) in name.iter().take(MAX_NAME_LEN).enumerate() {
            positions[usize::from(byte.to_ascii_lowercase())] |= 1 << index;
        }
        Pattern { length: name.len(), positions }
    }

    /// Counts insertions, deletions, substitutions and adjacent transpositions, ignoring ASCII case.
    fn measure_distance(&self, other: &[u8]) -> usize {
        // Each byte of `other` is one column of the distance matrix. Bit `i` of `up` or `down` says
        // that row `i + 1` is one more or one less than row `i`.
        let (mut up, mut down) = (u64::MAX, 0_u64);
        // The cells that equal their upper left neighbor, and the previous column's matches.
        let (mut level, mut previous_matches) = (0_u64, 0);
        for byte in other {
            let matches = self.positions[usize::from(byte.to_ascii_lowercase())];
            let transposed = (!level & matches) << 1 & previous_matches;
            level = ((matches & up).wrapping_add(up) ^ up) | matches | down | transposed;
            let (right_up, right_down) = ((down | !(level | up)) << 1 | 1, (level & up) << 1);
            (up, down) = (right_down | !(level | right_up), right_up & level);
            previous_matches = matches;
        }
        let rows = !u64::MAX.unbounded_shl(self.length as u32);
        other.len() + (up & rows).count_ones() as usize - (down & rows).count_ones() as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The optimal string alignment distance, by its recurrence.
    fn fill_matrix(a: &[u8], b: &[u8]) -> usize {
        let is_same = |i: usize, j: usize| a[i - 1].eq_ignore_ascii_case(&b[j - 1]);
        let mut rows: Vec<Vec<usize>> =
            (0..=a.len()).map(|i| (i..=i + b.len()).collect()).collect();
        for (i, j) in (1..=a.len()).flat_map(|i| (1..=b.len()).map(move |j| (i, j))) {
            let substituted = rows[i - 1][j - 1] + usize::from(!is_same(i, j));
            rows[i][j] = substituted.min(rows[i - 1][j] + 1).min(rows[i][j - 1] + 1);
            if i > 1 && j > 1 && is_same(i, j - 1) && is_same(i - 1, j) {
                rows[i][j] = rows[i][j].min(rows[i - 2][j - 2] + 1);
            }
        }
        rows[a.len()][b.len()]
    }

    #[test]
    fn distance_agrees_with_the_recurrence() {
        let to_name = |mut digits: usize| {
            let mut name = Vec::new();
            while digits > 0 {
                name.push(b"aBc"[digits % 3]);
                digits = (digits - 1) / 3;
            }
            name
        };
        let mut names: Vec<_> = (0..121).chain((121..3000).step_by(97)).map(to_name).collect();
        names.extend([b"Ab", b"bA"].map(|pair| pair.repeat(MAX_NAME_LEN / 2)));
        for (a, b) in names.iter().flat_map(|a| names.iter().map(move |b| (a, b))) {
            assert_eq!(Pattern::new(a).measure_distance(b), fill_matrix(a, b), "{a:?} {b:?}");
        }
    }
}
