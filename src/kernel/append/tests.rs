//! Every way in which a list grows, with readers on the old buffers.

use std::fmt::Debug;
use std::sync::{Arc, Mutex};

use num_bigint::BigInt;

use super::buffer::Buffer;
use super::{AppendOnly, LARGE_BUFFER_BYTES, LARGE_CLONE_BYTES, Ledger, MAX_SERIES_BYTES};

/// Appends `count` elements, singly and in batches, each said to own `weight`. Gives the list and its ledger.
fn grow_while_reading<T>(count: usize, weight: usize, element: fn(usize) -> T) -> (AppendOnly<T, ()>, usize)
where
    T: Clone + Debug + PartialEq + Send + Sync + 'static,
{
    let list = AppendOnly::new(vec![element(0)], ());
    let check =
        |slice: &[T]| assert!(slice.iter().enumerate().all(|(index, found)| *found == element(index)));
    let mut bytes = 0;
    std::thread::scope(|scope| {
        scope.spawn(|| (0..5).for_each(|_| check(list.as_slice())));
        let Ok(mut claim) = list.try_claim() else { panic!("nobody else claims") };
        let mut early = vec![list.as_slice()];
        for index in (1..count).step_by(3) {
            bytes += 3 * weight;
            let (mut appender, _) = claim.parts();
            appender.push(element(index), 0, Ledger { bytes: &mut bytes, weigh: |_| 0 }).unwrap();
            let batch = vec![element(index + 1), element(index + 2)];
            appender.append(batch, Ledger { bytes: &mut bytes, weigh: |_| 0 }).unwrap();
            early.extend(
                (early[early.len() - 1].as_ptr() != list.as_slice().as_ptr()).then(|| list.as_slice()),
            );
        }
        early.into_iter().for_each(check);
    });
    check(list.as_slice());
    assert_eq!(list.as_slice().len(), count);
    (list, bytes)
}

#[test]
fn slices_stay_whole_while_the_list_grows() {
    grow_while_reading(301, 0, |index| index.to_string());
    grow_while_reading(301, LARGE_CLONE_BYTES / 30, |index| index.to_string());
    grow_while_reading(301, 0, |index| BigInt::from(index) << 200);
    grow_while_reading(301, LARGE_CLONE_BYTES, |_| ());
    grow_while_reading(3001, 0, |index| [index; LARGE_BUFFER_BYTES / 8192]);
    #[cfg(feature = "rug")]
    grow_while_reading(301, 0, |index| rug::Complex::with_val(200, (index, 1)));
}

#[test]
fn outgrown_buffers_are_counted() {
    let (list, bytes) = grow_while_reading(31, 0, |index| index as u64);
    assert_eq!(bytes, 8 * (1 + 4 + 8 + 16));
    let Ok(mut claim) = list.try_claim() else { panic!("nobody else claims") };
    let mut bytes = MAX_SERIES_BYTES - 8;
    assert!(claim.parts().0.append(vec![0; 9], Ledger { bytes: &mut bytes, weigh: |_| 0 }).is_err());
    assert!(bytes > MAX_SERIES_BYTES && list.as_slice().len() == 31);
}

/// A value that a reader can change in place, as one with a cache does.
struct Changing(Mutex<Vec<Arc<()>>>);

impl Clone for Changing {
    fn clone(&self) -> Self {
        Self(Mutex::new(self.0.lock().unwrap().clone()))
    }
}

#[test]
fn a_type_with_inner_mutability_is_cloned_counted_and_dropped_once() {
    let witness = Arc::new(());
    let element = || Changing(Mutex::new(vec![witness.clone()]));
    let (list, mut bytes) = (AppendOnly::new(vec![element()], ()), 0);
    let early = &list.as_slice()[0];
    let Ok(mut claim) = list.try_claim() else { panic!("nobody else claims") };
    claim.parts().0.push(element(), 0, Ledger { bytes: &mut bytes, weigh: |_| 1000 }).unwrap();
    assert_eq!(bytes, 1000 + size_of::<Changing>());
    early.0.lock().unwrap().extend(vec![witness.clone(); 100]);
    assert_eq!(list.as_slice()[0].0.lock().unwrap().len(), 1);

    bytes = LARGE_CLONE_BYTES;
    let mut push = || claim.parts().0.push(element(), 0, Ledger { bytes: &mut bytes, weigh: |_| 0 }).unwrap();
    push();
    let place = list.as_slice().as_ptr();
    (0..1000).for_each(|_| push());
    assert_eq!(list.as_slice().as_ptr() == place, Buffer::<Changing>::unbounded(1).is_some());
    drop(claim);
    drop(list);
    assert_eq!(Arc::strong_count(&witness), 1);
}
