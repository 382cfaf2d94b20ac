//! The calls that use a console.

use std::fs::File;
use std::io;
use std::os::windows::io::{AsHandle, AsRawHandle, BorrowedHandle};
use std::ptr;

use vtin::console::{InputRecord, Window};
use windows_sys::Win32::Foundation::{ERROR_BROKEN_PIPE, ERROR_INVALID_HANDLE, ERROR_PIPE_NOT_CONNECTED};
use windows_sys::Win32::System::Console::*;
use windows_sys::Win32::System::IO::CancelIoEx;

/// The settings that a mode with `ENABLE_EXTENDED_FLAGS` overwrites, and a mode without it leaves alone.
pub(super) const EXTENDED: u32 =
    ENABLE_EXTENDED_FLAGS | ENABLE_QUICK_EDIT_MODE | ENABLE_INSERT_MODE | ENABLE_AUTO_POSITION;
/// Old consoles fail a write that does not fit their 64 KiB heap.
const LONGEST_WRITE: usize = 8192;

const _: () = assert!(size_of::<InputRecord>() == size_of::<INPUT_RECORD>());
const _: () = assert!(align_of::<InputRecord>() == align_of::<INPUT_RECORD>());

#[derive(Debug)]
pub(super) struct Console {
    pub(super) input: File,
    pub(super) output: File,
}

fn check(succeeded: i32) -> io::Result<()> {
    if succeeded == 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}

pub(super) fn is_gone(error: &io::Error) -> bool {
    let code = error.raw_os_error().map(|code| code as u32);
    matches!(code, Some(ERROR_BROKEN_PIPE | ERROR_PIPE_NOT_CONNECTED | ERROR_INVALID_HANDLE))
}

pub(super) fn mode_of(handle: &impl AsRawHandle) -> io::Result<u32> {
    let mut mode = 0;
    // SAFETY: the pointer is to a u32, and a handle that is no console's only fails the call.
    check(unsafe { GetConsoleMode(handle.as_raw_handle(), &mut mode) }).map(|()| mode)
}

/// The call can apply a mode and still fail, as for PSReadLine's echo without line input, so the mode is read back.
pub(super) fn set_mode(file: &File, mode: u32) -> io::Result<()> {
    // SAFETY: the handle is open.
    let result = check(unsafe { SetConsoleMode(file.as_raw_handle(), mode) });
    result.or_else(|error| if (mode_of(file)? ^ mode) & !EXTENDED == 0 { Ok(()) } else { Err(error) })
}

/// Whether the console takes these mode bits. It is left as it was.
pub(super) fn accepts(file: &File, base: u32, bits: u32) -> io::Result<bool> {
    let found = mode_of(file)?;
    // An old console fails on a bit that it does not know, and keeps it all the same.
    // SAFETY: the handle is open.
    let is_set = unsafe { SetConsoleMode(file.as_raw_handle(), found & base | bits) } != 0;
    let accepted = is_set && mode_of(file)? & bits == bits;
    set_mode(file, found).map(|()| accepted)
}

impl Console {
    /// Opens `CONIN$` and `CONOUT$`, which are the console whether or not the standard handles are redirected.
    pub(super) fn open() -> io::Result<Self> {
        let open = |name| {
            let file = File::options().read(true).write(true).open(name).and_then(|file| mode_of(&file).map(|_| file));
            file.map_err(|error| io::Error::new(error.kind(), format!("no console to read: {error}")))
        };
        Ok(Console { input: open("CONIN$")?, output: open("CONOUT$")? })
    }

    /// Writes as UTF-16, which needs no code page.
    pub(super) fn write(&self, text: &str) -> io::Result<()> {
        let units: Vec<u16> = text.encode_utf16().collect();
        let mut rest = &units[..];
        while !rest.is_empty() {
            let splits_pair = rest.get(LONGEST_WRITE).is_some_and(|unit| (0xdc00..0xe000).contains(unit));
            let len = rest.len().min(LONGEST_WRITE - usize::from(splits_pair)) as u32;
            let mut written = 0;
            // SAFETY: `rest` has at least `len` units, and the last pointer is reserved.
            check(unsafe {
                WriteConsoleW(self.output.as_raw_handle(), rest.as_ptr(), len, &mut written, ptr::null())
            })?;
            rest = rest.get(written as usize..).filter(|_| written > 0).ok_or(io::ErrorKind::WriteZero)?;
        }
        Ok(())
    }

    /// A host from 1.25 on may hold this call for a round trip to the terminal.
    pub(super) fn window(&self) -> io::Result<Window> {
        let mut info = CONSOLE_SCREEN_BUFFER_INFO::default();
        // SAFETY: the handle is open, and the pointer is to the structure that the call fills.
        check(unsafe { GetConsoleScreenBufferInfo(self.output.as_raw_handle(), &mut info) })?;
        let SMALL_RECT { Left: left, Top: top, Right: right, Bottom: bottom } = info.srWindow;
        Ok(Window { left, top, right, bottom })
    }

    pub(super) fn has_selection(&self) -> bool {
        let mut info = CONSOLE_SELECTION_INFO::default();
        // SAFETY: the pointer is to the structure that the call fills.
        unsafe { GetConsoleSelectionInfo(&mut info) != 0 && info.dwFlags & CONSOLE_SELECTION_IN_PROGRESS != 0 }
    }

    pub(super) fn input_handle(&self) -> BorrowedHandle<'_> {
        self.input.as_handle()
    }

    pub(super) fn waiting_records(&self) -> io::Result<usize> {
        let mut count = 0;
        // SAFETY: the handle is open, and the pointer is to a u32.
        check(unsafe { GetNumberOfConsoleInputEvents(self.input.as_raw_handle(), &mut count) }).map(|()| count as usize)
    }

    /// Reads at most `most` records in place of those in `records`. Blocks if another reader has emptied the console;
    /// may give none.
    pub(super) fn read(&self, most: usize, records: &mut Vec<InputRecord>) -> io::Result<()> {
        records.resize(most, InputRecord::default());
        let mut count = 0;
        // SAFETY: InputRecord has INPUT_RECORD's layout and is valid with any bits, and there are `most` of them.
        let read = check(unsafe {
            ReadConsoleInputW(self.input.as_raw_handle(), records.as_mut_ptr().cast(), most as u32, &mut count)
        });
        records.truncate(if read.is_ok() { count as usize } else { 0 });
        read
    }

    pub(super) fn cancel_read(&self) {
        // SAFETY: the handle is open, and a null OVERLAPPED means every request on it.
        unsafe { CancelIoEx(self.input.as_raw_handle(), ptr::null()) };
    }
}
