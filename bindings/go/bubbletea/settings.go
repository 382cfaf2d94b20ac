package bubbletea

// Bubble Tea has no getters for a program's options or for the command in a message. All that reads its unexported
// fields is here, and a version that lacks one makes Run fail.

import (
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"

	tea "charm.land/bubbletea/v2"
	uv "github.com/charmbracelet/ultraviolet"

	"vtin"
)

// settings are what the host's options have set.
type settings struct {
	input   io.Reader
	output  io.Writer
	environ uv.Environ
	size    vtin.Size
	filter  func(tea.Model, tea.Msg) tea.Msg
	isPlain bool
}

func (s settings) isRemote() bool {
	_, isFile := s.input.(*os.File)
	return s.input != nil && !(isFile && isTerminal(s.input))
}

func copyField[T any](owner reflect.Value, name string, to *T) error {
	field := owner.FieldByName(name)
	if !field.IsValid() || field.Type() != reflect.TypeFor[T]() {
		return fmt.Errorf("vtin: this version of Bubble Tea has no %v.%s", owner.Type(), name)
	}
	*to = *(*T)(field.Addr().UnsafePointer())
	return nil
}

func settingsOf(program *tea.Program) (s settings, err error) {
	var hasNoInput, hasNoRenderer bool
	fields := reflect.ValueOf(program).Elem()
	_, _, execErr := commandOf(tea.Exec(nil, nil)())
	err = errors.Join(execErr,
		copyField(fields, "input", &s.input), copyField(fields, "output", &s.output),
		copyField(fields, "environ", &s.environ), copyField(fields, "filter", &s.filter),
		copyField(fields, "width", &s.size.Columns), copyField(fields, "height", &s.size.Rows),
		copyField(fields, "disableInput", &hasNoInput), copyField(fields, "disableRenderer", &hasNoRenderer))
	// A local terminal's replies would not come from that input, but be left for the shell.
	s.isPlain = hasNoInput || hasNoRenderer || s.isRemote() && isTerminal(s.output)
	return s, err
}

var execType = reflect.TypeOf(tea.Exec(nil, nil)())

// commandOf opens a message of execType.
func commandOf(msg tea.Msg) (command tea.ExecCommand, done tea.ExecCallback, err error) {
	fields := reflect.New(execType).Elem()
	fields.Set(reflect.ValueOf(msg))
	err = errors.Join(copyField(fields, "cmd", &command), copyField(fields, "fn", &done))
	return command, done, err
}
