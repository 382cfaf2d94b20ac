//! Picking the answers that a query waits for out of the stream. There is no I/O here.

use std::fmt::Write;

use vtin::{Event, Handshake, Query, Reply, Request};

use crate::{Answer, OwnedEvent};

/// The requests of one call, behind one fence.
pub(crate) struct Inquiry<'a> {
    /// Each request with its answer so far. One that is not sent has that from the start.
    open: Vec<(Request<'a>, Option<Answer>)>,
    /// How many fences have ended once the answers can begin, and once they are over.
    begins: u64,
    ends: u64,
}

fn asks_da1(request: &Request<'_>) -> bool {
    request.query().map_or_else(|| request.to_string().contains("\x1b[c"), |query| query == Query::Da1)
}

/// The terminal may ask the user first, and answer the fence meanwhile.
fn outlasts_fence(request: &Request<'_>) -> bool {
    matches!(request.query(), Some(Query::TypedClipboard(_)))
}

impl<'a> Inquiry<'a> {
    /// Whether the terminal has to be known before `request` can be sent.
    pub(crate) fn needs_handshake(request: &Request<'_>) -> bool {
        request.goes_through_tmux()
            || matches!(
                request.query(),
                Some(Query::Mode(_) | Query::AnsiMode(_) | Query::Keyboard | Query::Da2 | Query::TypedClipboard(_))
            )
    }

    /// Writes the requests and their fence to `out`.
    pub(crate) fn new(requests: &[Request<'a>], handshake: &mut Handshake, now: u64, out: &mut String) -> Self {
        let prepare = |request: &Request<'a>| {
            let request = request.through_tmux(request.goes_through_tmux() && handshake.is_tmux());
            let lacks_clipboard = handshake.has_answered() && !handshake.supported().contains(vtin::Modes::TYPED_PASTE);
            let is_futile = |query| handshake.misreads(query) || (outlasts_fence(&request) && lacks_clipboard);
            let is_refused = !request.goes_through_tmux() && is_futile(request.query().unwrap_or(Query::Da1));
            (request, is_refused.then_some(Answer::Unsupported))
        };
        let mut inquiry = Inquiry { open: requests.iter().map(prepare).collect(), begins: 0, ends: 0 };
        if inquiry.unanswered().next().is_some() || (requests.is_empty() && !handshake.misreads(Query::Da1)) {
            // tmux answers a bare fence itself, ahead of the terminal that it runs in.
            let fence = Request::from(Query::Da1).through_tmux(inquiry.goes_through_tmux());
            inquiry.unanswered().chain([&fence]).for_each(|request| write!(out, "{request}").unwrap_or_default());
            let fences = inquiry.unanswered().filter(|request| asks_da1(request)).count() as u64 + 1;
            inquiry.ends = (0..fences).map(|_| handshake.note_fence(now)).max().unwrap_or(0);
            inquiry.begins = inquiry.ends - fences;
        }
        inquiry
    }

    pub(crate) fn unanswered(&self) -> impl Iterator<Item = &Request<'a>> {
        self.open.iter().filter(|(_, answer)| answer.is_none()).map(|(request, _)| request)
    }

    pub(crate) fn goes_through_tmux(&self) -> bool {
        self.open.iter().any(|(request, _)| request.goes_through_tmux())
    }

    /// Whether `event` is an answer, and so none of the host's business. The handshake has seen it, and says whether it `is_claimed`.
    pub(crate) fn takes(
        &mut self,
        event: Event<'_>,
        bytes: &[u8],
        is_claimed: bool,
        handshake: &mut Handshake,
        now: u64,
    ) -> bool {
        let is_fence = matches!(event, Event::Reply(Reply::Da1(_)));
        let mut waiting = self
            .open
            .iter_mut()
            .filter(|(request, answer)| answer.is_none() && if is_fence { asks_da1(request) } else { !is_claimed });
        let Some((found, answer)) = waiting.find_map(|(request, answer)| Some((request.answer(event, bytes)?, answer)))
        else {
            return false;
        };
        if !is_fence && !handshake.is_hasty() && handshake.fences_ended() < self.begins {
            handshake.forget_questions(now);
            if handshake.fences_ended() < self.begins {
                // It is the late answer to an earlier query.
                return false;
            }
        }
        *answer = Some(Answer::Reply(OwnedEvent::from(found)));
        // The steps of a transfer stay together in the stream.
        !matches!(found, Event::Reply(Reply::Transfer(_)))
    }

    pub(crate) fn is_fenced(&self, handshake: &Handshake) -> bool {
        handshake.fences_ended() >= self.ends
    }

    pub(crate) fn is_over(&self, handshake: &Handshake) -> bool {
        let is_answered = handshake.is_hasty() && self.unanswered().next().is_none();
        is_answered || (self.is_fenced(handshake) && !self.unanswered().any(outlasts_fence))
    }

    /// `otherwise` is why the wait ended, if it did before the fence.
    pub(crate) fn into_answers(self, handshake: &Handshake, otherwise: &Answer) -> Vec<Answer> {
        let is_fenced = self.is_fenced(handshake);
        let unanswered =
            |request| if is_fenced && !outlasts_fence(&request) { Answer::Unsupported } else { otherwise.clone() };
        self.open.into_iter().map(|(request, answer)| answer.unwrap_or_else(|| unanswered(request))).collect()
    }
}
