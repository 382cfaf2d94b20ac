package vtin

// #include <vtin.h>
import "C"

import (
	"cmp"
	"context"
	"errors"
	"time"
)

// Query asks the terminal, and gives its answer. Events that arrive meanwhile keep their order, and come from reads.
//
// The error is [errors.ErrUnsupported] after one round trip if the terminal does not know the query, and
// [context.DeadlineExceeded] if it is silent until the context's deadline or for PumpOptions.QueryTimeout.
// Cancelling the context, or [Waker.Wake], ends the wait. An answer that comes after that is an event.
func (p *Pump) Query(ctx context.Context, query Query) (Event, error) {
	name, badName := cString(query.Name)
	question, badQuestion := cString(query.Raw)
	answerStart, badStart := cString(query.AnswerStart)
	err := cmp.Or(badName, badQuestion, badStart)
	if err != nil {
		return nil, err
	}
	var answer Event
	err = p.ask(ctx, func(pump *C.vtin_pump, timeout C.uint32_t) C.vtin_status {
		var status C.vtin_status
		if query.Raw != "" {
			status = C.vtin_pump_query_raw(pump, question, answerStart, query.route(), timeout, &p.raws[0], p.filled)
		} else {
			status = C.vtin_pump_query(pump, C.uint32_t(query.Kind)|query.route(), C.uint32_t(query.Number), name, timeout,
				&p.raws[0], p.filled)
		}
		if status == C.VTIN_OK {
			answer = new(Batch).typed(&p.raws[0], payloadOf(p.filled))
		}
		return status
	})
	if err != nil {
		return nil, err
	}
	if answer == nil {
		return nil, errors.ErrUnsupported
	}
	return answer, nil
}

// Probe waits as [Pump.Query] does until the handshake has learnt all that it can, but silence is no error.
// Nor is a wake: [Support.Settled] tells whether all is known.
func (p *Pump) Probe(ctx context.Context, wanted Modes) (Support, error) {
	var raw C.vtin_support
	var best C.uint32_t
	err := p.ask(ctx, func(pump *C.vtin_pump, timeout C.uint32_t) C.vtin_status {
		if status := C.vtin_pump_probe(pump, timeout, C.uint32_t(wanted), nil, &best); status < 0 {
			return status
		}
		return C.vtin_pump_support(pump, &raw)
	})
	if ctx.Err() == context.Canceled {
		err = ctx.Err()
	}
	if err != nil {
		return Support{}, err
	}
	support := supportOf(&raw)
	support.Best = Modes(best)
	return support, nil
}

// Support tells what has been learnt so far, and does not wait. The replies are taken by reads.
func (p *Pump) Support() (Support, error) {
	var raw C.vtin_support
	err := p.call(func(pump *C.vtin_pump) C.vtin_status { return C.vtin_pump_support(pump, &raw) })
	return supportOf(&raw), err
}

// CanTell reports whether the shortcut arrives as itself here, as far as is known by now.
func (p *Pump) CanTell(shortcut Shortcut) (can bool) {
	raw := shortcut.raw()
	_ = p.call(func(pump *C.vtin_pump) C.vtin_status {
		can = C.vtin_pump_can_tell(pump, &raw) != 0
		return C.VTIN_OK
	})
	return can
}

func (p *Pump) ask(ctx context.Context, call func(pump *C.vtin_pump, timeout C.uint32_t) C.vtin_status) error {
	if err := p.gate.take(ctx); err != nil {
		return err
	}
	defer p.gate.release()
	timeout := p.queryTimeout
	if deadline, ok := ctx.Deadline(); ok {
		timeout = min(timeout, time.Until(deadline))
	}
	done := make(chan error, 1)
	go func() {
		done <- p.callInGate(func(pump *C.vtin_pump) C.vtin_status { return call(pump, milliseconds(timeout)) })
	}()
	switch err := p.awaitCall(ctx, done); {
	case err == nil:
		return nil
	case ctx.Err() == context.Canceled:
		return ctx.Err()
	case err == statusError(C.VTIN_TIMEOUT), err == statusError(C.VTIN_WOKEN) && ctx.Err() != nil:
		return context.DeadlineExceeded
	case err == statusError(C.VTIN_WOKEN):
		return ErrWoken
	default:
		return err
	}
}

func (p *Pump) awaitCall(ctx context.Context, done <-chan error) error {
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	// A wake ends only a wait that has begun.
	for {
		_ = p.waker.interrupt()
		select {
		case err := <-done:
			return err
		case <-time.After(time.Millisecond):
		}
	}
}
