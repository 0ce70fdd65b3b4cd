//! Loops on little-endian arrays of 32-bit limbs.

/// Adds `source` to `target`, which must have room for the carry.
#[inline]
pub fn add(target: &mut [u32], source: &[u32]) {
    let (low, high) = target.split_at_mut(source.len());
    let mut carry = 0;
    for (limb, &other) in low.iter_mut().zip(source) {
        carry += u64::from(*limb) + u64::from(other);
        *limb = carry as u32;
        carry >>= 32;
    }
    for limb in high {
        if carry == 0 {
            break;
        }
        *limb = limb.wrapping_add(1);
        carry = u64::from(*limb == 0);
    }
}

/// Replaces `target` by |target − source|, and tells whether the difference was negative.
#[inline]
pub fn subtract(target: &mut [u32], offset: usize, source: &[u32]) -> bool {
    let (low, high) = target[offset..].split_at_mut(source.len());
    let mut borrow = 0;
    for (limb, &other) in low.iter_mut().zip(source) {
        borrow += i64::from(*limb) - i64::from(other);
        *limb = borrow as u32;
        borrow >>= 32;
    }
    for limb in high {
        borrow += i64::from(*limb);
        *limb = borrow as u32;
        borrow >>= 32;
    }
    if borrow != 0 {
        negate(target);
    }
    borrow != 0
}

/// Two's complement.
#[inline]
pub fn negate(target: &mut [u32]) {
    let mut carry = 1;
    for limb in target {
        carry += u64::from(!*limb);
        *limb = carry as u32;
        carry >>= 32;
    }
}

/// Writes to a zeroed `target` the partial products a[i]·b[j] with i + j ≥ `skipped`, shifted down
/// by that many limbs. What is left out is below min(a.len, b.len) · 2^(32·(skipped + 1)).
#[inline]
pub fn multiply(target: &mut [u32], a: &[u32], b: &[u32], skipped: usize) {
    // Few long rows are faster than many short ones.
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let first = (skipped + 1).saturating_sub(b.len());
    for (i, &factor) in a.iter().enumerate().skip(first) {
        let row = &b[skipped.saturating_sub(i)..];
        let start = i.saturating_sub(skipped);
        let columns = &mut target[start..=start + row.len()];
        let mut carry = 0;
        for (limb, &other) in columns.iter_mut().zip(row) {
            carry += u64::from(factor) * u64::from(other) + u64::from(*limb);
            *limb = carry as u32;
            carry >>= 32;
        }
        columns[row.len()] = carry as u32;
    }
}
