//! The order in which small integer vectors are tried.

/// The vectors other than zero whose last entry that is not zero is positive, by the sum of their
/// absolute values.
pub fn small_vectors(dimension: usize) -> impl Iterator<Item = Vec<i64>> {
    let mut sizes = vec![0; dimension];
    let all_sizes = std::iter::repeat_with(move || {
        // The next composition of the sum, or the first of the next sum.
        let first = sizes.iter().position(|&size| size > 0).unwrap_or(dimension - 1);
        let moved = std::mem::take(&mut sizes[first]);
        match sizes.get_mut(first + 1) {
            Some(next) => {
                *next += 1;
                sizes[0] = moved - 1;
            }
            None => sizes[0] = moved + 1,
        }
        sizes.clone()
    });
    all_sizes.flat_map(|sizes: Vec<i64>| {
        let support: Vec<usize> = (0..sizes.len()).filter(|&i| sizes[i] != 0).collect();
        (0..1_u64 << (support.len() - 1)).map(move |signs| {
            let mut vector = sizes.clone();
            for (bit, &i) in support.iter().enumerate() {
                vector[i] *= 1 - 2 * (signs >> bit & 1) as i64;
            }
            vector
        })
    })
}
