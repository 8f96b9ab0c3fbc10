//! A read-only hash table that is looked up in place.
//!
//! The layout is a bucket count, then that many `u32` offsets and a closing one, then the
//! entries: three bytes of the key, a length byte, the value. Keys are hashes and only part of
//! each is kept, so about one look-up in four million finds a stranger's value.

use super::{Attribute, Bytes};

#[derive(Clone, Debug)]
pub struct Table {
    bytes: Bytes,
    buckets: usize,
}

impl Table {
    pub fn open(bytes: Bytes) -> Option<Self> {
        let buckets = bytes.u32_at(0).filter(|&buckets| buckets > 0)?;
        let end = bytes.u32_at(buckets.checked_add(1)?.checked_mul(4)?)?;
        (end == bytes.len()).then_some(Self { bytes, buckets })
    }

    pub fn get(&self, key: Attribute) -> Option<&[u8]> {
        find(self.entries_near(key)?, key)
    }

    /// Visits the value of each key that has one, in order. Faster than a `get` for each.
    pub fn each(&self, keys: &[Attribute], mut visit: impl FnMut(&[u8])) {
        const BATCH: usize = 16;
        for keys in keys.chunks(BATCH) {
            let mut buckets: [&[u8]; BATCH] = [&[]; BATCH];
            for (entries, &key) in buckets.iter_mut().zip(keys) {
                *entries = self.entries_near(key).unwrap_or_default();
            }
            // Touching all the buckets first lets their cache misses overlap.
            let ends =
                buckets[..keys.len()].iter().filter_map(|entries| Some(entries.first()? ^ entries.last()?));
            std::hint::black_box(ends.fold(0, |all, own| all ^ own));
            buckets.iter().zip(keys).filter_map(|(entries, &key)| find(entries, key)).for_each(&mut visit);
        }
    }

    #[inline]
    fn entries_near(&self, key: Attribute) -> Option<&[u8]> {
        let bytes: &[u8] = &self.bytes;
        let bounds = u64::from_le_bytes(*bytes.get(4 + 4 * bucket(key, self.buckets)..)?.first_chunk()?);
        bytes.get(bounds as u32 as usize..(bounds >> 32) as usize)
    }

    /// Lays out a table. The same entries give the same bytes in any order.
    #[cfg(any(test, feature = "train"))]
    pub fn write(mut entries: Vec<(Attribute, Vec<u8>)>) -> Vec<u8> {
        const ENTRIES_PER_BUCKET: usize = 4;
        let buckets = entries.len() / ENTRIES_PER_BUCKET + 1;
        entries.sort_unstable();
        let mut entries = entries.into_iter().peekable();
        let mut out = vec![0; 4 * (buckets + 2)];
        out[..4].copy_from_slice(&(buckets as u32).to_le_bytes());
        for index in 0..=buckets {
            let offset = out.len() as u32;
            out[4 + 4 * index..][..4].copy_from_slice(&offset.to_le_bytes());
            while let Some((key, value)) = entries.next_if(|(key, _)| bucket(*key, buckets) == index) {
                out.extend(fingerprint(key));
                out.push(u8::try_from(value.len()).expect("a value fits in 255 bytes"));
                out.extend(value);
            }
        }
        out
    }
}

#[inline]
fn find(mut entries: &[u8], key: Attribute) -> Option<&[u8]> {
    let wanted = fingerprint(key);
    while let Some(([own @ .., len], rest)) = entries.split_first_chunk::<4>() {
        let (value, rest) = rest.split_at_checked(usize::from(*len))?;
        if *own == wanted {
            return Some(value);
        }
        entries = rest;
    }
    None
}

fn bucket(key: Attribute, buckets: usize) -> usize {
    (((key.0 >> 32) * buckets as u64) >> 32) as usize
}

fn fingerprint(key: Attribute) -> [u8; 3] {
    let [a, b, c, ..] = key.0.to_le_bytes();
    [a, b, c]
}

#[cfg(test)]
mod tests {
    use super::{Attribute, Table};

    #[test]
    fn finds_what_was_written_and_nothing_else() {
        let key = |n: u16| Attribute::named("test").number(n);
        let value = |n: u16| vec![n as u8; usize::from(n % 7)];
        let table = Table::open(Table::write((0..500).map(|n| (key(n), value(n))).collect()).into()).unwrap();
        for n in 0..1000 {
            assert_eq!(table.get(key(n)), (n < 500).then(|| value(n)).as_deref());
        }
        let mut found = Vec::new();
        table.each(&(450..550).map(key).collect::<Vec<_>>(), |own| found.push(own.to_vec()));
        assert_eq!(found, (450..500).map(value).collect::<Vec<_>>());
    }
}
