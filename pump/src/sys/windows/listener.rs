//! What one pump waits on: its own bell, which is also set while records wait in the inbox.

use std::io;
use std::os::windows::io::AsHandle;
use std::time::{Duration, Instant};

use super::Device;
use super::event::wait_for_any;
use crate::Waker;
use crate::sys::{Ready, Share};
use crate::waker::Notice;

/// How long to wait for records that the console has and the reader has not handed over yet.
const HANDOVER: Duration = Duration::from_millis(5);

pub(crate) struct Listener(Waker);

impl Listener {
    pub(crate) fn new(waker: &Waker) -> io::Result<Self> {
        Ok(Listener(waker.clone()))
    }

    /// Tells how much of the console's input is this pump's. The reading thread would take what is the shell's.
    pub(crate) fn listen(&self, device: &Device, share: Share) {
        match share {
            Share::All => device.inbox.start(),
            Share::One => device.inbox.stop(),
            Share::None => {}
        }
    }

    /// Whether to ask the console about its modes before a wait. That is slow, so only before one that blocks.
    pub(crate) fn should_inspect(&self, device: &Device, until: Option<Instant>) -> bool {
        until.is_none_or(|until| until > Instant::now()) && !device.inbox.has_reads()
    }

    pub(crate) fn silence(&self) {
        self.0.bell().silence();
        if self.0.has(Notice::Wake) {
            self.0.bell().ring();
        }
    }

    pub(crate) fn wait(&self, device: &Device, until: Option<Instant>, share: Share) -> io::Result<Ready> {
        let (inbox, bell) = (&device.inbox, self.0.bell());
        self.listen(device, share);
        let has_reads = || share != Share::None && inbox.has_reads();
        let handles = [bell.as_handle(), inbox.console.input_handle()];
        let handles = &handles[..1 + usize::from(share == Share::One)];
        let mut has_news = has_reads() || wait_for_any(handles, until)?.is_some();
        // The console is asked before the inbox, so that records on their way from one to the other are seen.
        if share == Share::One && !has_reads() {
            inbox.read(1, &mut Vec::new())?;
        } else if !has_news && share == Share::All && inbox.is_coming() {
            wait_for_any(handles, Some(Instant::now() + HANDOVER))?;
            has_news = true;
        }
        bell.silence();
        if share != Share::None && inbox.has_further_reads() {
            bell.ring();
        }
        // What has rung between the wait and now counts too.
        let has_notice = [Notice::Wake, Notice::Check].into_iter().any(|notice| self.0.has(notice));
        Ok(Ready { has_input: has_reads(), has_news: has_news || has_notice })
    }
}
