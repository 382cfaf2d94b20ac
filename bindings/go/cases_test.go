package vtin_test

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"vtin"
)

const mostBytewise = 5000

// replay decodes in virtual time, where each deadline expires at its own time.
func replay(s settings, reads []timedRead, batch *vtin.Batch, each func(vtin.Event)) {
	decoder, gestures := must(vtin.NewDecoder(&s.options)), must(vtin.NewGestures(s.gestures))
	defer decoder.Close()
	defer gestures.Close()
	must(0, decoder.SetCursorQueries(s.cursorQueries))
	deliver := func(events []vtin.Event, now time.Time) {
		if s.gestures != nil {
			events = must(gestures.Feed(events, now))
		}
		for _, event := range events {
			each(event)
		}
	}
	var now time.Time
	for _, read := range reads {
		now = time.UnixMilli(int64(read.milliseconds))
		for {
			due, ok := decoder.Deadline()
			if hold, holds := gestures.Deadline(); holds && (!ok || hold.Before(due)) {
				due, ok = hold, true
			}
			if !ok || due.After(now) {
				break
			}
			deliver(must(decoder.Expire(batch, due)), due)
			for _, hold := range must(gestures.Expire(due)) {
				each(hold)
			}
		}
		deliver(must(decoder.Feed(batch, []byte(read.bytes), now)), now)
	}
	deliver(must(decoder.Finish(batch)), now)
}

func (c *testCase) holds(events []vtin.Event, lines []string) bool {
	if c.typed != nil {
		var typed strings.Builder
		for _, event := range events {
			key, ok := event.(*vtin.KeyEvent)
			if !ok {
				return false
			}
			typed.WriteString(strings.Repeat(key.Text, key.Count))
		}
		return typed.String() == *c.typed
	}
	return slices.EqualFunc(lines, c.events, func(line, wanted string) bool {
		head, attributes := parseLine(line)
		wantedHead, wantedAttributes := parseLine(wanted)
		for name, value := range wantedAttributes {
			if attributes[name] != value {
				return false
			}
		}
		return head == wantedHead
	})
}

// linesOfProgram gives whole lines, where a case names only some attributes.
func (c *testCase) linesOfProgram(program string) []string {
	var trace strings.Builder
	for _, read := range c.reads {
		fmt.Fprintf(&trace, "%d ", read.milliseconds)
		for _, b := range []byte(read.bytes) {
			fmt.Fprintf(&trace, `\x%02x`, b)
		}
		trace.WriteByte('\n')
	}
	command := exec.Command(program, append([]string{"replay"}, c.flags...)...)
	command.Stdin = strings.NewReader(trace.String())
	return strings.FieldsFunc(string(must(command.Output())), func(r rune) bool { return r == '\n' })
}

func (c *testCase) run(t *testing.T, program string) {
	s, err := parseFlags(c.flags)
	succeed(t, err)
	var kept []vtin.Event
	replay(s, c.reads, nil, func(event vtin.Event) { kept = append(kept, event) })
	got := lines(kept)
	if !c.holds(kept, got) {
		t.Fatalf("got %.120q, want %.120q", got, c.events)
	}

	var bytewise []timedRead
	for _, read := range c.reads {
		if len(bytewise)+len(read.bytes) > mostBytewise {
			return
		}
		for index := range len(read.bytes) {
			bytewise = append(bytewise, timedRead{read.milliseconds, read.bytes[index : index+1]})
		}
	}
	var split []string
	replay(s, bytewise, new(vtin.Batch), func(event vtin.Event) { split = append(split, event.String()) })
	if !slices.Equal(split, got) {
		t.Fatalf("one byte a read into a batch gives %q, not %q", split, got)
	}
	if want := c.linesOfProgram(program); !slices.Equal(got, want) {
		t.Fatalf("got %q, but vtin replay prints %q", got, want)
	}
}

func TestCaseFiles(t *testing.T) {
	// make stage builds it.
	program := filepath.Join("..", "..", "target", "stage", "bin", "vtin")
	var cases []*testCase
	for _, path := range must(filepath.Glob("../../tests/cases/*.txt")) {
		cases = append(cases, loadCases(path)...)
	}
	if len(cases) == 0 {
		t.Fatal("no cases")
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { c.run(t, program) })
	}
}

func TestUnknownCaseFlagIsAnError(t *testing.T) {
	if _, err := parseFlags([]string{"--win32", "--new"}); err == nil {
		t.Fatal("the flag was accepted")
	}
}
