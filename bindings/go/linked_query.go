//go:build vtin_cgo

package vtin

import (
	"context"
	"errors"
	"time"

	"vtin/internal/abi"
)

func (p *linkedPump) query(ctx context.Context, query Query) (Event, error) {
	var answer Event
	err := p.ask(ctx, func(pump *abi.Pump, timeout uint32) (status abi.Status) {
		var filled abi.Batch
		if query.Raw != "" {
			filled, status = pump.QueryRaw(query.Raw, query.AnswerStart, query.route(), timeout)
		} else {
			filled, status = pump.Query(uint32(query.Kind)|query.route(), query.Number, query.Name, timeout)
		}
		if status == abi.OK {
			answer = new(Batch).typed(&filled.Events[0], filled.Payload)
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

func (p *linkedPump) probe(ctx context.Context, wanted Modes) (Support, error) {
	var raw abi.Support
	var best uint32
	err := p.ask(ctx, func(pump *abi.Pump, timeout uint32) abi.Status {
		if status := pump.Probe(timeout, uint32(wanted), nil, &best); status < 0 {
			return status
		}
		return pump.Support(&raw)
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

func (p *linkedPump) support() (Support, error) {
	var raw abi.Support
	err := p.call(func(pump *abi.Pump) abi.Status { return pump.Support(&raw) })
	return supportOf(&raw), err
}

func (p *linkedPump) canTell(shortcut Shortcut) (can bool) {
	raw := shortcut.raw()
	_ = p.call(func(pump *abi.Pump) abi.Status {
		can = pump.CanTell(&raw) != 0
		return abi.OK
	})
	return can
}

func (p *linkedPump) ask(ctx context.Context, call func(pump *abi.Pump, timeout uint32) abi.Status) error {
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
		done <- p.callInGate(func(pump *abi.Pump) abi.Status { return call(pump, milliseconds(timeout)) })
	}()
	switch err := p.awaitCall(ctx, done); {
	case err == nil:
		return nil
	case ctx.Err() == context.Canceled:
		return ctx.Err()
	case err == statusError(abi.Timeout), err == statusError(abi.Woken) && ctx.Err() != nil:
		return context.DeadlineExceeded
	case err == statusError(abi.Woken):
		return ErrWoken
	default:
		return err
	}
}

func (p *linkedPump) awaitCall(ctx context.Context, done <-chan error) error {
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	// A wake ends only a wait that has begun.
	for {
		_ = p.interrupt()
		select {
		case err := <-done:
			return err
		case <-time.After(time.Millisecond):
		}
	}
}
