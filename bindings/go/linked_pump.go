//go:build vtin_cgo

package vtin

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"sync/atomic"
	"time"

	"vtin/internal/abi"
)

// A linkedPump drives the C library's pump, which is for one thread at a time.
type linkedPump struct {
	handle *handle[*abi.Pump]
	waker  *handle[*abi.Waker]
	// Tells the host's wake-ups from those with which the pump interrupts its own read.
	isWoken   atomic.Bool
	isReading atomic.Bool
	opened    time.Time
	arrived   atomic.Int64 // since opened

	// A reader holds the handle's lock while it waits, but only passes through the gate. Every other call holds
	// the gate and interrupts the reader, which then cannot come back before that call is done.
	gate turn
	// Under the gate.
	queryTimeout time.Duration
	// Under the gate: while the pump is suspended, a channel that is closed when that ends.
	resumed chan struct{}
}

func restoreTerminals() { abi.PumpRestoreAll() }

func openDriver(options PumpOptions) (driver, error) {
	raw, err := options.raw()
	if err != nil {
		return nil, err
	}
	var pump *abi.Pump
	var status abi.Status
	open := func(descriptor uintptr) {
		raw.own.FD = int32(descriptor)
		pump, status = abi.NewPump(raw.own, raw.decoding, raw.gestures)
	}
	if options.Terminal == nil {
		open(0)
	} else {
		err = withDescriptor(options.Terminal, open)
	}
	if err := cmp.Or(err, check(status)); err != nil {
		return nil, err
	}
	waker, err := adopt(abi.NewWaker(pump))
	if err != nil {
		pump.Close()
		return nil, err
	}
	return &linkedPump{
		handle:       own(pump, func(pump *abi.Pump) error { return check(pump.Close()) }),
		waker:        waker,
		opened:       time.Now(),
		queryTimeout: options.queryTimeout(),
		gate:         make(turn, 1),
	}, nil
}

func (p *linkedPump) read(ctx context.Context, batch *Batch) (err error) {
	p.isReading.Store(true)
	defer p.isReading.Store(false)
	for len(batch.events) == 0 && err == nil {
		err = p.readOnce(ctx, batch)
	}
	return err
}

// readOnce gives neither events nor an error if it was interrupted.
func (p *linkedPump) readOnce(ctx context.Context, batch *Batch) error {
	if err := p.gate.take(ctx); err != nil {
		return err
	}
	if resumed := p.resumed; resumed != nil {
		p.gate.release()
		select {
		case <-resumed:
		case <-ctx.Done():
		}
		return nil
	}
	pump, err := p.handle.lock()
	p.gate.release()
	if err != nil {
		return err
	}
	defer p.handle.unlock()
	if ctx.Done() != nil {
		// The interruption is over before the lock is free, so that it cannot end another call's query.
		interrupted := make(chan error, 1)
		stop := context.AfterFunc(ctx, func() { interrupted <- p.interrupt() })
		defer func() {
			if !stop() {
				<-interrupted
			}
		}()
	}
	switch filled, status := pump.Read(abi.Never); status {
	case abi.OK:
		var age uint64
		pump.EventAge(&age)
		p.arrived.Store(int64(time.Since(p.opened) - time.Duration(age)*time.Microsecond))
		batch.add(filled.Events, filled.Payload)
		return nil
	case abi.Woken:
		if p.isWoken.Swap(false) {
			return ErrWoken
		}
		return nil
	case abi.Closed:
		return io.EOF
	default:
		return pumpError(pump, status)
	}
}

func pumpError(pump *abi.Pump, status abi.Status) error {
	if status == abi.ErrorIO {
		return fmt.Errorf("%w: %s", ErrIO, pump.Error())
	}
	return check(status)
}

// call runs an action while no read is waiting.
func (p *linkedPump) call(action func(*abi.Pump) abi.Status) error {
	if err := p.gate.take(context.Background()); err != nil {
		return err
	}
	defer p.gate.release()
	return p.callInGate(action)
}

func (p *linkedPump) callInGate(action func(*abi.Pump) abi.Status) error {
	p.interruptReader()
	pump, err := p.handle.lock()
	if err != nil {
		return err
	}
	defer p.handle.unlock()
	return pumpError(pump, action(pump))
}

func (p *linkedPump) interruptReader() {
	// A reader that comes later stops at the gate.
	if p.isReading.Load() {
		_ = p.interrupt()
	}
}

func (p *linkedPump) interrupt() error { return p.waker.call((*abi.Waker).Wake) }

func (p *linkedPump) wake() error {
	p.isWoken.Store(true)
	return p.interrupt()
}

func (p *linkedPump) checkTerminal() error { return p.waker.call((*abi.Waker).CheckTerminal) }

// isClosed asks the waker, which is closed with the pump, and whose lock is never held for long.
func (p *linkedPump) isClosed() bool {
	return p.waker.call(func(*abi.Waker) abi.Status { return abi.OK }) != nil
}

func (p *linkedPump) close() error {
	if p.gate.take(context.Background()) != nil {
		return nil
	}
	defer p.gate.release()
	p.interruptReader()
	p.endSuspension()
	defer p.waker.close()
	return p.handle.close()
}

func (p *linkedPump) arrival() time.Time { return p.opened.Add(time.Duration(p.arrived.Load())) }

func (p *linkedPump) write(bytes []byte) error {
	return p.call(func(pump *abi.Pump) abi.Status { return pump.Write(bytes) })
}

func (p *linkedPump) setOptions(options PumpOptions) error {
	raw, err := options.raw()
	if err != nil {
		return err
	}
	return p.call(func(pump *abi.Pump) abi.Status {
		p.queryTimeout = options.queryTimeout()
		return pump.SetOptions(raw.own, raw.decoding, raw.gestures)
	})
}

func (p *linkedPump) setModes(modes Modes) error {
	return p.call(func(pump *abi.Pump) abi.Status { return pump.SetModes(uint32(modes)) })
}

func (p *linkedPump) setRestoreBytes(bytes string) error {
	return p.call(func(pump *abi.Pump) abi.Status { return pump.SetRestoreBytes(abi.Bytes(bytes)) })
}

func (p *linkedPump) setPasteTypes(types string) error {
	return p.call(func(pump *abi.Pump) abi.Status { return pump.SetPasteTypes(types) })
}

func (p *linkedPump) defineKey(bytes string, key Shortcut) error {
	return p.call(func(pump *abi.Pump) abi.Status {
		return pump.DefineKey(abi.Bytes(bytes), uint32(key.Key), uint32(key.Mods))
	})
}

func (p *linkedPump) forgetKeys() error { return p.call((*abi.Pump).ForgetKeys) }

func (p *linkedPump) size() (Size, error) {
	var raw abi.Event
	err := p.call(func(pump *abi.Pump) abi.Status { return pump.TerminalSize(&raw) })
	return sizeOf(&raw), err
}

func (p *linkedPump) source() (Source, error) {
	var source uint32
	err := p.call(func(pump *abi.Pump) abi.Status { return pump.Source(&source) })
	return Source(source), err
}

func (p *linkedPump) suspend() error {
	return p.call(func(pump *abi.Pump) abi.Status {
		if p.resumed == nil {
			p.resumed = make(chan struct{})
		}
		return pump.Suspend()
	})
}

func (p *linkedPump) resume() error {
	return p.call(func(pump *abi.Pump) abi.Status {
		p.endSuspension()
		return pump.Resume()
	})
}

func (p *linkedPump) stopJob() error {
	return p.call(func(pump *abi.Pump) abi.Status {
		p.endSuspension()
		return pump.StopJob()
	})
}

func (p *linkedPump) endSuspension() {
	if p.resumed != nil {
		close(p.resumed)
		p.resumed = nil
	}
}
