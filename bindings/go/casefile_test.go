package vtin_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"vtin"
)

type timedRead struct {
	milliseconds int
	bytes        string
}

type testCase struct {
	name   string
	flags  []string
	reads  []timedRead
	events []string
	typed  *string
}

var (
	escapePattern    = regexp.MustCompile(`\\(x[0-9a-fA-F]{2}|.)`)
	copiesPattern    = regexp.MustCompile(`\{(\d+)\*([^}]*)\}`)
	attributePattern = regexp.MustCompile(` ([a-z]+)=(?:"((?:[^"\\]|\\.)*)"|(\S*))`)
)

func unescape(text string) string {
	return escapePattern.ReplaceAllStringFunc(text, func(escape string) string {
		if len(escape) == 4 && escape[1] == 'x' {
			return string([]byte{byte(must(strconv.ParseUint(escape[2:], 16, 8)))})
		}
		if index := strings.Index("ernt", escape[1:]); index >= 0 {
			return "\x1b\r\n\t"[index : index+1]
		}
		return escape[1:]
	})
}

// expand unescapes each piece before it copies it, since regexp is slow on megabytes under the race detector.
func expand(text string) string {
	match := copiesPattern.FindStringSubmatchIndex(text)
	if match == nil {
		return unescape(text)
	}
	copies := strings.Repeat(unescape(text[match[4]:match[5]]), must(strconv.Atoi(text[match[2]:match[3]])))
	return unescape(text[:match[0]]) + copies + expand(text[match[1]:])
}

func loadCases(path string) (cases []*testCase) {
	var current *testCase
	for line := range strings.SplitSeq(string(must(os.ReadFile(path))), "\n") {
		switch head, rest, _ := strings.Cut(line, " "); {
		case head == "##":
			name, flags, _ := strings.Cut(rest, " | ")
			current = &testCase{name: filepath.Base(path) + "/" + name, flags: strings.Fields(flags)}
			cases = append(cases, current)
		case line == "" || line[0] == '#':
		case head == ">":
			current.events = append(current.events, rest)
		case head == "=":
			typed := unescape(rest[1 : len(rest)-1])
			current.typed = &typed
		default:
			current.reads = append(current.reads, timedRead{must(strconv.Atoi(head)), expand(rest)})
		}
	}
	return cases
}

// parseLine splits an event line into its head and its attributes, by hand for the reason that expand gives.
func parseLine(line string) (head string, attributes map[string]string) {
	first := attributePattern.FindStringIndex(line[:min(len(line), 200)])
	if first == nil {
		return line, nil
	}
	attributes = map[string]string{}
	for rest := line[first[0]:]; rest != ""; {
		name, after, _ := strings.Cut(rest[1:], "=")
		start, end, closer := 0, 0, byte(' ')
		if strings.HasPrefix(after, `"`) {
			start, end, closer = 1, 1, '"'
		}
		for ; end < len(after) && after[end] != closer; end++ {
			if start == 1 && after[end] == '\\' {
				end++
			}
		}
		attributes[name], rest = unescape(after[start:end]), after[min(end+start, len(after)):]
	}
	return line[:first[0]], attributes
}

type settings struct {
	options       vtin.Options
	gestures      *vtin.GestureOptions
	cursorQueries int
}

func parseFlags(flags []string) (s settings, err error) {
	var gestures, hold bool
	switches := map[string]*bool{
		"--paste-parts": &s.options.PasteParts, "--win32": &s.options.Win32, "--mouse-utf8": &s.options.MouseUTF8,
		"--mouse-pixels": &s.options.MousePixels, "--no-x10": &s.options.NoX10, "--no-recovery": &s.options.NoRecovery,
		"--backspace-bs": &s.options.BackspaceBS, "--application-keys": &s.options.ApplicationKeys,
		"--no-alt-prefix": &s.options.NoAltPrefix, "--no-base-guess": &s.options.NoBaseGuess,
		"--gestures": &gestures, "--hold": &hold,
	}
	timeout := func(value string) time.Duration {
		if value == "never" {
			return vtin.Never
		}
		return must(time.ParseDuration(value + "ms"))
	}
	valued := map[string]func(string){
		"--esc-timeout":   func(value string) { s.options.EscTimeout = timeout(value) },
		"--paste-timeout": func(value string) { s.options.PasteTimeout = timeout(value) },
		"--expect-cursor": func(value string) { s.cursorQueries = must(strconv.Atoi(value)) },
		"--term":          func(value string) { s.options.Term = value },
	}
	for ; len(flags) > 0; flags = flags[1:] {
		if set := valued[flags[0]]; set != nil {
			flags = flags[1:]
			set(flags[0])
		} else if on := switches[flags[0]]; on != nil {
			*on = true
		} else {
			return s, fmt.Errorf("unknown flag %s", flags[0])
		}
	}
	if gestures || hold {
		s.gestures = &vtin.GestureOptions{Hold: hold}
		if s.options.MousePixels {
			s.gestures.Tolerance = 4
		}
	}
	return s, nil
}
