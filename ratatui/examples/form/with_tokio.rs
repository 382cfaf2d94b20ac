//! The form under tokio, with a timer that often cancels the wait for an event.

mod form;

use std::time::Duration;

use futures_util::StreamExt;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (mut form, mut terminal, mut events) = form::Form::open()?;
    while !form.is_done {
        terminal.draw(|frame| form.draw(frame))?;
        let event = tokio::select! {
            event = events.next() => Some(event.ok_or("the input has ended")??),
            () = tokio::time::sleep(form.patience().min(Duration::from_millis(30))) => None,
        };
        form.handle(event, &events)?;
    }
    Ok(())
}
