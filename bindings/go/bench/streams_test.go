package bench

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"
	"unicode/utf8"

	uv "github.com/charmbracelet/ultraviolet"

	"vtin"
)

// Each contender gives the number of events that it understood.
var contenders = []struct {
	name   string
	count  func(stream []byte) int
	isPeer bool
}{
	{"C", plainC, false},
	{"Batch", vtinBatch, false},
	{"Scan", vtinScan, false},
	{"Runs", vtinRuns, false},
	{"uvDecode", ultravioletDecoder, true},
	{"uvReader", ultravioletReader, true},
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func understood(event vtin.Event) int {
	switch event.(type) {
	case *vtin.DroppedEvent, *vtin.UnknownEvent:
		return 0
	}
	return 1
}

func vtinBatch(stream []byte) (count int) {
	decoder := must(vtin.NewDecoder(nil))
	defer decoder.Close()
	var batch vtin.Batch
	for read := range slices.Chunk(stream, readSize) {
		for _, event := range must(decoder.Feed(&batch, read, time.Now())) {
			count += understood(event)
		}
	}
	return count
}

func vtinScan(stream []byte) (count int) {
	for event, err := range vtin.Scan(bytes.NewReader(stream)) {
		count += understood(must(event, err))
	}
	return count
}

// vtinRuns counts each character of a run, so that its count is the others'.
func vtinRuns(stream []byte) (count int) {
	options := vtin.ScanOptions{Decoder: vtin.Options{TextRuns: true}}
	for event, err := range must(vtin.NewScanner(bytes.NewReader(stream), &options)).Events() {
		if key, ok := must(event, err).(*vtin.KeyEvent); ok && key.Key == vtin.KeyNone {
			count += utf8.RuneCountInString(key.Text) - 1
		}
		count += understood(event)
	}
	return count
}

// ultravioletDecoder is ultraviolet at its fastest: it has the whole stream at once, and no paste is put together.
func ultravioletDecoder(stream []byte) (count int) {
	var decoder uv.EventDecoder
	for inPaste := false; len(stream) > 0; {
		length, event := decoder.Decode(stream)
		stream = stream[length:]
		switch event := event.(type) {
		case nil, uv.UnknownEvent:
		case uv.PasteStartEvent:
			inPaste = true
		case uv.PasteEndEvent:
			inPaste = false
			count++
		case uv.MultiEvent:
			count += len(event)
		default:
			if !inPaste {
				count++
			}
		}
	}
	return count
}

// ultravioletReader is its twin of Scan. It makes reads of 4096 bytes itself.
func ultravioletReader(stream []byte) (count int) {
	events := make(chan uv.Event, readSize)
	go func() {
		defer close(events)
		must(0, uv.NewTerminalReader(bytes.NewReader(stream), "xterm-256color").StreamEvents(context.Background(), events))
	}()
	for event := range events {
		switch event.(type) {
		case uv.UnknownEvent, uv.PasteStartEvent, uv.PasteEndEvent:
		default:
			count++
		}
	}
	return count
}

// BenchmarkStreams runs the contenders in turn, twice each iteration, and reports each one's best round.
// A peer whose event count differs from that of C gets no figure.
func BenchmarkStreams(b *testing.B) {
	folder := os.Getenv("VTIN_STREAMS")
	if folder == "" {
		b.Fatal("VTIN_STREAMS has to name the folder that bench/workloads.py wrote; make bench-go sets it")
	}
	for _, name := range []string{"mouse", "kitty", "mixed", "typing", "unicode", "win32", "paste", "clipboard"} {
		b.Run(name, func(b *testing.B) {
			// Ultraviolet's reader takes tens of seconds for a round of these two.
			leftOut := map[string]bool{"uvReader": name == "mixed" || name == "typing", "Runs": name != "typing" && name != "unicode"}
			compare(b, must(os.ReadFile(filepath.Join(folder, name+".bin"))), leftOut)
		})
	}
}

func compare(b *testing.B, stream []byte, leftOut map[string]bool) {
	want := plainC(stream)
	speeds := map[string]float64{}
	for b.Loop() {
		for _, contender := range contenders {
			if leftOut[contender.name] {
				continue
			}
			var count int
			// The first round may pay for memory that the runtime gave back while a frugal contender ran.
			for range 2 {
				runtime.GC()
				start := time.Now()
				count = contender.count(stream)
				speeds[contender.name] = max(speeds[contender.name], float64(len(stream))/1e6/time.Since(start).Seconds())
			}
			if count != want {
				b.Logf("%s counts %d events, not %d", contender.name, count, want)
				if !contender.isPeer {
					b.FailNow()
				}
				leftOut[contender.name] = true
				delete(speeds, contender.name)
			}
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(want), "events")
	for name, speed := range speeds {
		b.ReportMetric(speed, name+"-MB/s")
	}
	for _, pair := range [][2]string{{"Batch", "C"}, {"Batch", "uvDecode"}, {"Scan", "uvDecode"}, {"Runs", "uvDecode"}, {"Scan", "uvReader"}} {
		if speeds[pair[0]]*speeds[pair[1]] > 0 {
			b.ReportMetric(speeds[pair[0]]/speeds[pair[1]], pair[0]+"/"+pair[1])
		}
	}
	b.ReportMetric(testing.AllocsPerRun(1, func() { vtinBatch(stream) })/float64(want), "Batch-allocs/event")
}
