//! A sort shared by all types. The standard sort costs several KiB per element type and key.

use std::cmp::Ordering;

/// A stable sort, like [`slice::sort_by`].
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let swaps = compute_swaps(items.len(), &|a, b| compare(&items[a], &items[b]));
    swaps.iter().enumerate().for_each(|(index, &other)| items.swap(index, other));
}

pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// Removes each item that equals an earlier one.
pub(crate) fn remove_duplicates<T>(items: &mut Vec<T>, compare: impl Fn(&T, &T) -> Ordering) {
    let mut is_first =
        mark_first_occurrences(items.len(), &|a, b| compare(&items[a], &items[b])).into_iter();
    items.retain(|_| is_first.next() == Some(true));
}

type Compare<'a> = &'a dyn Fn(usize, usize) -> Ordering;

/// The indices `0..count` in sorted order, by bottom-up merge sort.
fn sort_indices(count: usize, compare: Compare<'_>) -> Vec<usize> {
    let (mut order, mut merged) = (list_indices(count), list_indices(count));
    let mut run = 1;
    while run < count {
        for (from, to) in order.chunks(2 * run).zip(merged.chunks_mut(2 * run)) {
            let (mut left, mut right) = from.split_at(run.min(from.len()));
            for slot in to {
                let right_is_next = match (left.first(), right.first()) {
                    (Some(&a), Some(&b)) => compare(a, b).is_gt(),
                    (first, _) => first.is_none(),
                };
                let next = if right_is_next { &mut right } else { &mut left };
                (*slot, *next) = (next[0], &next[1..]);
            }
        }
        std::mem::swap(&mut order, &mut merged);
        run *= 2;
    }
    order
}

/// For each index in order, the index to swap it with to sort the items. Empty if already sorted.
fn compute_swaps(count: usize, compare: Compare<'_>) -> Vec<usize> {
    if (1..count).all(|index| compare(index - 1, index).is_le()) {
        return Vec::new();
    }
    let mut swaps = sort_indices(count, compare);
    let (mut item_at, mut index_of) = (list_indices(count), list_indices(count));
    for index in 0..count {
        let (other, displaced) = (index_of[swaps[index]], item_at[index]);
        (swaps[index], item_at[other], index_of[displaced]) = (other, displaced, other);
    }
    swaps
}

fn list_indices(count: usize) -> Vec<usize> {
    (0..count).collect()
}

/// For each item, whether no earlier item is equal.
fn mark_first_occurrences(count: usize, compare: Compare<'_>) -> Vec<bool> {
    let mut is_first = vec![true; count];
    for pair in sort_indices(count, compare).windows(2) {
        is_first[pair[1]] = compare(pair[0], pair[1]).is_ne();
    }
    is_first
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every list of six base-4 digits, each digit paired with its index.
    fn generate_lists() -> impl Iterator<Item = Vec<(usize, usize)>> {
        (0..4096).map(|digits| (0..6).map(|index| (digits >> (2 * index) & 3, index)).collect())
    }

    #[test]
    fn sort_agrees_with_the_standard_stable_one() {
        for mut list in generate_lists() {
            let mut expected = list.clone();
            expected.sort_by_key(|item| item.0);
            sort_by_key(&mut list, |item| item.0);
            assert_eq!(list, expected);
        }
    }

    #[test]
    fn first_of_equal_items_is_kept() {
        for mut list in generate_lists() {
            let mut expected = list.clone();
            expected.retain(|item| list[..item.1].iter().all(|earlier| earlier.0 != item.0));
            remove_duplicates(&mut list, |a, b| a.0.cmp(&b.0));
            assert_eq!(list, expected);
        }
    }
}
