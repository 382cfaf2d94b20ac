//go:build !vtin_cgo

package vtin

func restoreTerminals()                      {}
func openDriver(PumpOptions) (driver, error) { return nil, ErrNoTerminal }
