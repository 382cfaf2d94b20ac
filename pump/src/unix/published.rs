use std::cell::UnsafeCell;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

/// A value that a signal handler can read at any moment, with no lock.
///
/// A new value goes to the slot that is not current, once the last reader of that slot has left.
pub(super) struct Published<T> {
    slots: [UnsafeCell<T>; 2],
    current: AtomicUsize,
    readers: [AtomicUsize; 2],
    writing: Mutex<()>,
}

// SAFETY: a slot is written only while it is not current and has no reader, and read only while it is counted.
unsafe impl<T: Send + Sync> Sync for Published<T> {}

// A slot is whole before it is current.
impl<T> std::panic::RefUnwindSafe for Published<T> {}

impl<T: Clone> Published<T> {
    pub(super) fn new(value: T) -> Self {
        let slots = [value.clone(), value].map(UnsafeCell::new);
        Published { slots, current: AtomicUsize::new(0), readers: Default::default(), writing: Mutex::new(()) }
    }

    pub(super) fn read<R>(&self, look: impl FnOnce(&T) -> R) -> R {
        let index = loop {
            let index = self.current.load(SeqCst);
            self.readers[index].fetch_add(1, SeqCst);
            if self.current.load(SeqCst) == index {
                break index;
            }
            self.readers[index].fetch_sub(1, SeqCst);
        };
        // SAFETY: the slot was current while this reader was counted, so no write to it is under way or can begin.
        let result = look(unsafe { &*self.slots[index].get() });
        self.readers[index].fetch_sub(1, SeqCst);
        result
    }

    pub(super) fn publish(&self, value: T) {
        let _writing = crate::lock(&self.writing);
        let index = 1 - self.current.load(SeqCst);
        while self.readers[index].load(SeqCst) > 0 {
            std::thread::yield_now();
        }
        // SAFETY: the slot is not current and has no reader, and a reader that comes now turns away.
        unsafe { *self.slots[index].get() = value };
        self.current.store(index, SeqCst);
    }
}
