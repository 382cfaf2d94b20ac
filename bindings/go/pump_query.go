package vtin

// #include <vtin.h>
import "C"

import (
	"context"
	"errors"
	"time"
)

// Query asks the terminal, and gives its answer. Events that arrive meanwhile keep their order, and come from reads.
//
// The error is [errors.ErrUnsupported] after one round trip if the terminal does not know the query, and
// [context.DeadlineExceeded] if it is silent until the context's deadline or for PumpOptions.QueryTimeout.
// A cancelled query returns at once, but the pump's other calls wait until that answer or timeout has come.
func (p *Pump) Query(ctx context.Context, query Query) (Event, error) {
	name, err := cString(query.Name)
	if err != nil {
		return nil, err
	}
	var answer Event
	err = p.ask(ctx, func(pump *C.vtin_pump, timeout C.uint32_t) C.vtin_status {
		status := C.vtin_pump_query(pump, C.uint32_t(query.Kind), C.uint32_t(query.Number), name, timeout,
			&p.raws[0], p.filled)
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

// Support is what a terminal says that it has.
type Support struct {
	Answered bool  // it answers queries at all
	Modes    Modes // the modes that it confirms; many terminals have modes and do not confirm them
	Best     Modes // the wanted modes with only the best keyboard protocol on offer, for Pump.SetModes
}

// Probe asks the terminal which modes it has, in one round trip.
// It waits as [Pump.Query] does, but silence is no error.
func (p *Pump) Probe(ctx context.Context, wanted Modes) (Support, error) {
	var supported, best C.uint32_t
	var answered bool
	err := p.ask(ctx, func(pump *C.vtin_pump, timeout C.uint32_t) C.vtin_status {
		status := C.vtin_pump_probe(pump, timeout, C.uint32_t(wanted), &supported, &best)
		if answered = status == C.VTIN_OK; status == C.VTIN_TIMEOUT {
			return C.VTIN_OK
		}
		return status
	})
	if err != nil {
		return Support{}, err
	}
	return Support{answered, Modes(supported), Modes(best)}, nil
}

// ask runs a call that no waker can end. What that call writes may be read only if ask gives no error.
func (p *Pump) ask(ctx context.Context, call func(pump *C.vtin_pump, timeout C.uint32_t) C.vtin_status) error {
	if err := p.gate.take(ctx); err != nil {
		return err
	}
	timeout := p.queryTimeout
	if deadline, ok := ctx.Deadline(); ok {
		timeout = min(timeout, time.Until(deadline))
	}
	done := make(chan error, 1)
	go func() {
		defer p.gate.release()
		done <- p.callInGate(func(pump *C.vtin_pump) C.vtin_status { return call(pump, milliseconds(timeout)) })
	}()
	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		if ctx.Err() != context.DeadlineExceeded {
			return ctx.Err()
		}
		// The call has the same deadline.
		err = <-done
	}
	if err == statusError(C.VTIN_TIMEOUT) {
		return context.DeadlineExceeded
	}
	return err
}
