package main

import (
	"context"
	"fmt"
	"io"

	"vtin"
)

// view prints a client's events until Ctrl+C. Ctrl+B asks for its background colour.
func view(channel io.ReadWriter, term string, size vtin.Size, resizes <-chan vtin.Size) error {
	pump, err := vtin.NewPump(channel, term, size, &vtin.PumpOptions{Gestures: &vtin.GestureOptions{}})
	if err != nil {
		return err
	}
	defer pump.Close()
	go func() {
		for size := range resizes {
			pump.SetSize(size)
		}
	}()

	ctx := context.Background()
	quit, ask := vtin.MustParseShortcut("ctrl+c"), vtin.MustParseShortcut("ctrl+b")
	for event, err := range pump.Events(ctx) {
		if err != nil || quit.Matches(event) {
			return err
		}
		fmt.Fprintln(pump, event)
		if ask.Matches(event) {
			answer, err := pump.Query(ctx, vtin.Query{Kind: vtin.QueryBackground})
			fmt.Fprintln(pump, "asked:", answer, err)
		}
	}
	return nil
}
