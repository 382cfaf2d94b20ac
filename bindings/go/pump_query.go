package vtin

import "context"

// Query asks the terminal, and gives its answer. Events that arrive meanwhile keep their order, and come from reads.
//
// The error is [errors.ErrUnsupported] after one round trip if the terminal does not know the query, and
// [context.DeadlineExceeded] if it is silent until the context's deadline or for PumpOptions.QueryTimeout.
// Cancelling the context, or [Waker.Wake], ends the wait. An answer that comes after that is an event.
func (p *Pump) Query(ctx context.Context, query Query) (Event, error) {
	if err := query.check(); err != nil {
		return nil, err
	}
	return orClosed(p.driver).query(ctx, query)
}

// Probe waits as [Pump.Query] does until the handshake has learnt all that it can, but silence is no error.
// Nor is a wake: [Support.Settled] tells whether all is known.
func (p *Pump) Probe(ctx context.Context, wanted Modes) (Support, error) {
	return orClosed(p.driver).probe(ctx, wanted)
}

// Support tells what has been learnt so far, and does not wait. The replies are taken by reads.
func (p *Pump) Support() (Support, error) { return orClosed(p.driver).support() }

// CanTell reports whether the shortcut arrives as itself here, as far as is known by now.
func (p *Pump) CanTell(shortcut Shortcut) bool { return orClosed(p.driver).canTell(shortcut) }
