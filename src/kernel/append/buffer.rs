//! The memory of a list: elements in it never move, and it outlives their readers.

use std::any::TypeId;
use std::marker::PhantomData;
use std::mem::{ManuallyDrop, MaybeUninit, needs_drop};
use std::ptr::NonNull;

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;

use super::region::Region;
use crate::kernel::growth::MAX_SERIES_BYTES;
use crate::kernel::pages::prefer_huge_pages;

pub(super) struct Buffer<T> {
    data: NonNull<T>,
    /// How many elements it owns.
    length: usize,
    capacity: usize,
    /// Without one, `data` and `capacity` are those of a `Vec`.
    region: Option<Region>,
    elements: PhantomData<T>,
}

// SAFETY: it owns its elements and their memory, as a `Vec` does.
unsafe impl<T: Send> Send for Buffer<T> {}

/// Whether a `T` owns memory but never changes behind a shared reference, so that its bits may stand in two places.
///
/// Nothing tells that of a user's type, which may hold a lock or a cache.
fn is_frozen<T: 'static>() -> bool {
    let is_among = |types: &[TypeId]| types.contains(&TypeId::of::<T>());
    #[cfg(feature = "rug")]
    {
        use rug::{Complex, Float, Integer, Rational};
        if is_among(&[
            TypeId::of::<Integer>(),
            TypeId::of::<Rational>(),
            TypeId::of::<Float>(),
            TypeId::of::<Complex>(),
        ]) {
            return true;
        }
    }
    is_among(&[TypeId::of::<BigInt>(), TypeId::of::<BigRational>(), TypeId::of::<Complex<BigRational>>()])
}

/// Whether going on in another buffer duplicates the memory that the elements own.
#[inline]
pub(super) fn is_cloned_deeply<T: 'static>() -> bool {
    needs_drop::<T>() && !is_frozen::<T>()
}

impl<T> From<Vec<T>> for Buffer<T> {
    #[inline]
    fn from(elements: Vec<T>) -> Self {
        let mut elements: ManuallyDrop<Vec<T>> = ManuallyDrop::new(elements);
        // SAFETY: the pointer of a `Vec` is never null.
        let data: NonNull<T> = unsafe { NonNull::new_unchecked(elements.as_mut_ptr()) };
        Self {
            data,
            length: elements.len(),
            capacity: elements.capacity(),
            region: None,
            elements: PhantomData,
        }
    }
}

impl<T> Buffer<T> {
    #[inline]
    pub(super) fn allocated(capacity: usize) -> Option<Self> {
        let mut elements: Vec<T> = Vec::new();
        elements.try_reserve_exact(capacity).ok()?;
        prefer_huge_pages(elements.spare_capacity_mut());
        Some(elements.into())
    }

    /// A buffer that can [grow in place](Self::grow_in_place), if the system has one to spare.
    pub(super) fn unbounded(capacity: usize) -> Option<Self> {
        let region: Region = Region::new(align_of::<T>())?;
        let data: NonNull<T> = region.open(0)?.cast();
        let mut buffer: Self =
            Self { data, length: 0, capacity: 0, region: Some(region), elements: PhantomData };
        buffer.grow_in_place(capacity).then_some(buffer)
    }

    /// Tries for room for `capacity` elements, or for as many as a series may have. Answers whether there is more.
    pub(super) fn grow_in_place(&mut self, capacity: usize) -> bool {
        let Some(region) = &self.region else { return false };
        let capacity: usize = capacity.min(MAX_SERIES_BYTES.checked_div(size_of::<T>()).unwrap_or(0));
        if capacity <= self.capacity || region.open(capacity * size_of::<T>()).is_none() {
            return false;
        }
        self.capacity = capacity;
        prefer_huge_pages(self.spare());
        true
    }

    #[inline]
    pub(super) fn is_unbounded(&self) -> bool {
        self.region.is_some()
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline]
    pub(super) fn as_ptr(&self) -> *mut T {
        self.data.as_ptr()
    }

    #[inline]
    pub(super) fn as_slice(&self) -> &[T] {
        // SAFETY: the first `length` elements are initialised.
        unsafe { std::slice::from_raw_parts(self.as_ptr(), self.length) }
    }

    #[inline]
    fn spare(&mut self) -> &mut [MaybeUninit<T>] {
        // SAFETY: these places are in the buffer, and no reader is told of them before they are filled.
        unsafe {
            std::slice::from_raw_parts_mut(self.as_ptr().add(self.length).cast(), self.capacity - self.length)
        }
    }

    /// Appends an element for which there is room.
    #[inline]
    pub(super) fn push(&mut self, element: T) {
        self.spare()[0].write(element);
        self.length += 1;
    }

    /// Moves in the elements of `source`, for which there is room. Their bits stay readable where they were.
    ///
    /// # Safety
    /// If `source` has readers, `T` must be [frozen](is_frozen), and `self` must outlive them.
    unsafe fn take_bits(&mut self, source: &mut Self) {
        let count: usize = source.length;
        let room: &mut [MaybeUninit<T>] = &mut self.spare()[..count];
        // SAFETY: both ranges have `count` elements, in two buffers, and only one of those goes on owning them.
        unsafe { std::ptr::copy_nonoverlapping(source.as_ptr(), room.as_mut_ptr().cast(), count) };
        (self.length, source.length) = (self.length + count, 0);
    }

    /// Appends elements for which there is room.
    pub(super) fn append(&mut self, elements: Vec<T>) {
        // SAFETY: a vector that is passed by value has no readers.
        unsafe { self.take_bits(&mut elements.into()) };
    }

    /// Goes on in the empty buffer `larger`, and gives the outgrown one, in which readers still find every element.
    ///
    /// # Safety
    /// Both must be kept for as long as the outgrown one has readers.
    pub(super) unsafe fn move_to(&mut self, mut larger: Self) -> Self
    where
        T: Clone + 'static,
    {
        if is_frozen::<T>() {
            // SAFETY: the type is frozen, and the caller keeps `larger`.
            unsafe { larger.take_bits(self) };
        } else {
            let count: usize = self.length;
            for (place, element) in larger.spare()[..count].iter_mut().zip(self.as_slice()) {
                place.write(element.clone());
            }
            larger.length += count;
        }
        std::mem::replace(self, larger)
    }
}

impl<T> Drop for Buffer<T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: it owns `length` elements, and without a region its parts came from a `Vec`.
        unsafe {
            match self.region {
                Some(_) => std::ptr::slice_from_raw_parts_mut(self.as_ptr(), self.length).drop_in_place(),
                None => drop(Vec::from_raw_parts(self.as_ptr(), self.length, self.capacity)),
            }
        }
    }
}
