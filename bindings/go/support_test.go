package vtin_test

import (
	"errors"
	"iter"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"vtin"
)

// patience bounds a wait for something that has to happen. No test passes by being fast.
const patience = 30 * time.Second

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func second[T any](_ T, err error) error { return err }

func wantError(t *testing.T, err, want error) {
	t.Helper()
	if !errors.Is(err, want) {
		t.Fatalf("got the error %v, want %v", err, want)
	}
}

func succeed(t *testing.T, err error) {
	t.Helper()
	wantError(t, err, nil)
}

func wantEqual[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("got %#v, want %#v", got, want)
	}
}

func lines(events []vtin.Event) (lines []string) {
	for _, event := range events {
		lines = append(lines, event.String())
	}
	return lines
}

func wantLines(t *testing.T, events []vtin.Event, want ...string) {
	t.Helper()
	if got := lines(events); !slices.Equal(got, want) {
		t.Fatalf("got %q, want %q", got, want)
	}
}

func decode(input string) []vtin.Event {
	decoder := must(vtin.NewDecoder(nil))
	defer decoder.Close()
	return append(must(decoder.Feed(nil, []byte(input), time.Time{})), must(decoder.Finish(nil))...)
}

// take breaks out of a loop after count events, or runs it to its end if count is negative.
func take(sequence iter.Seq2[vtin.Event, error], count int) (events []vtin.Event, last error) {
	for event, err := range sequence {
		if last = err; err == nil {
			events = append(events, event)
		}
		if len(events) == count {
			break
		}
	}
	return events, last
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for limit := time.Now().Add(patience); !holds(); time.Sleep(time.Millisecond) {
		if time.Now().After(limit) {
			t.Fatalf("never happened: %s", what)
		}
	}
}

// inStacks counts a text in the stacks of all goroutines.
func inStacks(text string) int {
	stacks := make([]byte, 1<<20)
	return strings.Count(string(stacks[:runtime.Stack(stacks, true)]), text)
}

func inBackground(action func() error) <-chan error {
	done := make(chan error, 1)
	go func() { done <- action() }()
	return done
}
