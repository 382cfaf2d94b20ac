//go:build !vtin_cgo

package vtin

import (
	"errors"
	"slices"
	"sync"
	"time"

	"vtin/internal/abi"
	"vtin/internal/terminal"
)

// A program that still runs this long after RestoreTerminals has its terminals again.
const survival = 300 * time.Millisecond

// local has a session for each terminal that has pumps, and their number.
var local struct {
	sync.Mutex
	sessions []*localSession
	// A new session is in it too.
	danger danger
}

type localSession struct {
	*session
	pumps int
}

func openDevice(options PumpOptions) (device terminal.Device, err error) {
	if options.Terminal == nil {
		device, err = terminal.Open(options.NativeConsole)
	} else if closed := withDescriptor(options.Terminal, func(descriptor uintptr) {
		device, err = terminal.OpenFile(descriptor, options.NativeConsole)
	}); closed != nil {
		return nil, closed
	}
	switch {
	case errors.Is(err, terminal.ErrNone):
		return nil, ErrNoTerminal
	case errors.Is(err, terminal.ErrHidden):
		return nil, statusError(abi.ErrorHiddenConsole)
	}
	return device, ioError(err)
}

// share gives the session that other pumps have on the device's terminal, or a new one. The device is its own then.
func share(device terminal.Device, options PumpOptions) (*localSession, error) {
	local.Lock()
	defer local.Unlock()
	for _, shared := range local.sessions {
		if shared.device.Is(device) {
			device.Close()
			shared.pumps++
			return shared, nil
		}
	}
	options.Decoder.PasteCap = MaxPasteCap
	s, err := newSession(device, options, localPatience)
	if err != nil {
		device.Close()
		return nil, err
	}
	s.danger = local.danger
	shared := &localSession{s, 1}
	local.sessions = append(local.sessions, shared)
	return shared, nil
}

func (shared *localSession) unshare() {
	local.Lock()
	defer local.Unlock()
	if shared.pumps--; shared.pumps == 0 {
		local.sessions = slices.DeleteFunc(local.sessions, func(other *localSession) bool { return other == shared })
		shared.free()
	}
}

func openDriver(options PumpOptions) (driver, error) {
	device, err := openDevice(options)
	if err != nil {
		return nil, err
	}
	shared, err := share(device, options)
	if err != nil {
		return nil, err
	}
	unguard := func() {}
	if !options.NoSignals {
		if unguard, err = terminal.Guard(watcher{}); err != nil {
			shared.unshare()
			return nil, ioError(err)
		}
	}
	return join(shared.session, options, func() { shared.unshare(); unguard() })
}

// eachLocal runs an action on all sessions at once, since each may wait for its terminal.
// It gives up the lock of local, which the caller has taken.
func eachLocal(action func(*session)) {
	var all sync.WaitGroup
	for _, shared := range local.sessions {
		all.Add(1)
		go func() {
			defer all.Done()
			shared.mutex.Lock()
			defer shared.mutex.Unlock()
			action(shared.session)
		}()
	}
	local.Unlock()
	all.Wait()
}

type watcher struct{}

func (watcher) Rescue() {
	local.Lock()
	local.danger.rescues++
	eachLocal((*session).rescue)
}

func (watcher) Survived(delay time.Duration) {
	local.Lock()
	local.danger.survive(delay)
	eachLocal(func(s *session) { s.survive(delay) })
}

func (watcher) Changed(isResized bool) {
	local.Lock()
	eachLocal(func(s *session) { s.check(isResized && s.device.Facts().IsOwn) })
}

func restoreTerminals() {
	watcher{}.Rescue()
	watcher{}.Survived(survival)
}
