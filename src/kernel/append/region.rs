//! Address space that is set aside for one list, so that it can grow without moving.
//!
//! Only the pages that are written take memory.

pub(super) use system::Region;

#[cfg(all(target_os = "linux", target_arch = "x86_64", not(miri)))]
mod system {
    use std::ffi::{c_int, c_void};
    use std::ptr::NonNull;
    use std::sync::atomic::{AtomicUsize, Ordering};

    use crate::kernel::growth::MAX_SERIES_BYTES;

    /// Together they take 1/32 of the address space, and 1/8 of the mappings that a process may have.
    const MAX_REGIONS: usize = 1 << 12;
    static REGIONS: AtomicUsize = AtomicUsize::new(0);

    const PAGE: usize = 4 << 10;
    const PROT_NONE: c_int = 0;
    const PROT_READ_WRITE: c_int = 3;
    const MAP_PRIVATE_ANONYMOUS: c_int = 0x22;
    const RLIMIT_AS: c_int = 9;

    unsafe extern "C" {
        fn mmap(
            at: *mut c_void,
            length: usize,
            access: c_int,
            flags: c_int,
            file: c_int,
            offset: i64,
        ) -> *mut c_void;
        fn mprotect(at: *mut c_void, length: usize, access: c_int) -> c_int;
        fn munmap(at: *mut c_void, length: usize) -> c_int;
        safe fn getrlimit(resource: c_int, limits: &mut [u64; 2]) -> c_int;
    }

    /// [`MAX_SERIES_BYTES`] of addresses.
    pub(crate) struct Region(NonNull<c_void>);

    impl Region {
        /// A region for values of this alignment, unless the process is short of addresses.
        pub(crate) fn new(alignment: usize) -> Option<Self> {
            let mut limits: [u64; 2] = [0; 2];
            if alignment > PAGE || getrlimit(RLIMIT_AS, &mut limits) != 0 || limits[0] != u64::MAX {
                return None;
            }
            if REGIONS.fetch_add(1, Ordering::Relaxed) < MAX_REGIONS {
                // SAFETY: a new mapping at an address of the system's choice touches no other memory.
                let start: *mut c_void = unsafe {
                    mmap(std::ptr::null_mut(), MAX_SERIES_BYTES, PROT_NONE, MAP_PRIVATE_ANONYMOUS, -1, 0)
                };
                if let Some(start) = NonNull::new(start).filter(|start| start.addr().get() != usize::MAX) {
                    return Some(Self(start));
                }
            }
            REGIONS.fetch_sub(1, Ordering::Relaxed);
            None
        }

        /// Makes the first `bytes` writable, keeping what they hold, and gives their start.
        pub(crate) fn open(&self, bytes: usize) -> Option<NonNull<c_void>> {
            // SAFETY: the range is within this mapping, and only gains access.
            (bytes <= MAX_SERIES_BYTES && unsafe { mprotect(self.0.as_ptr(), bytes, PROT_READ_WRITE) } == 0)
                .then_some(self.0)
        }
    }

    impl Drop for Region {
        fn drop(&mut self) {
            // SAFETY: this is the whole mapping, and the buffer that owned it is gone.
            unsafe { munmap(self.0.as_ptr(), MAX_SERIES_BYTES) };
            REGIONS.fetch_sub(1, Ordering::Relaxed);
        }
    }
}

#[cfg(not(all(target_os = "linux", target_arch = "x86_64", not(miri))))]
mod system {
    pub(crate) enum Region {}

    impl Region {
        pub(crate) fn new(_: usize) -> Option<Self> {
            None
        }

        pub(crate) fn open(&self, _: usize) -> Option<std::ptr::NonNull<std::ffi::c_void>> {
            match *self {}
        }
    }
}
