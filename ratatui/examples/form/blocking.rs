//! The form, with a blocking loop.

mod form;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (mut form, mut terminal, mut events) = form::Form::open()?;
    while !form.is_done {
        terminal.draw(|frame| form.draw(frame))?;
        let event = events.read(Some(form.patience()))?;
        form.handle(event, &events)?;
    }
    Ok(())
}
