package bubbletea

import (
	"bytes"
	"io"
	"sync"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/term"

	"vtin"
)

const keyboards = vtin.ModesDefault &^ (vtin.ModePaste | vtin.ModeFocus | vtin.ModeMouseDrags)

// pumpOptions leave the signals to Bubble Tea, and line feeds to its renderer and the tty, as it expects with no input.
func pumpOptions(view tea.View, isOnAlternateScreen bool) *vtin.PumpOptions {
	wanted := view.KeyboardEnhancements
	options := &vtin.PumpOptions{
		Modes: keyboards, NoSignals: true,
		KeyReleases: wanted.ReportEventTypes, ModifierKeys: wanted.ReportAllKeysAsEscapeCodes,
	}
	for mode, isOn := range map[vtin.Modes]bool{
		vtin.ModePaste:           !view.DisableBracketedPasteMode,
		vtin.ModeFocus:           view.ReportFocus,
		vtin.ModeMouseDrags:      view.MouseMode == tea.MouseModeCellMotion,
		vtin.ModeMouseMotion:     view.MouseMode == tea.MouseModeAllMotion,
		vtin.ModeKittyText:       wanted.ReportAssociatedText,
		vtin.ModeAlternateScreen: isOnAlternateScreen,
	} {
		if isOn {
			options.Modes |= mode
		}
	}
	return options
}

// modes keeps the pump's in step with the model's views and with the renderer's screen.
type modes struct {
	mutex sync.Mutex
	// It changes only before a run.
	pump                *vtin.Pump
	view                tea.View
	isOnAlternateScreen bool
}

func (m *modes) begin(pump *vtin.Pump) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.pump, m.view, m.isOnAlternateScreen = pump, tea.View{}, false
}

func (m *modes) withPump(call func(*vtin.Pump) error) error {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.pump == nil {
		return nil
	}
	return call(m.pump)
}

// follow reports whether the view wants another keyboard than the last one did.
func (m *modes) follow(view tea.View) (isNewKeyboard bool) {
	_ = m.withPump(func(pump *vtin.Pump) error {
		last := m.view
		m.view, isNewKeyboard = view, view.KeyboardEnhancements != last.KeyboardEnhancements
		if !isNewKeyboard && view.MouseMode == last.MouseMode && view.ReportFocus == last.ReportFocus &&
			view.DisableBracketedPasteMode == last.DisableBracketedPasteMode {
			return nil
		}
		return pump.SetOptions(pumpOptions(view, m.isOnAlternateScreen))
	})
	return isNewKeyboard
}

// Write takes the renderer's output. kitty keeps its flags for each screen, so the pump makes each switch of the screen.
func (m *modes) Write(frame []byte) (int, error) {
	return len(frame), m.withPump(func(pump *vtin.Pump) error {
		for rest := frame; ; {
			next := "\x1b[?1049h"
			if m.isOnAlternateScreen {
				next = "\x1b[?1049l"
			}
			before, after, found := bytes.Cut(rest, []byte(next))
			if _, err := pump.Write(before); err != nil || !found {
				return err
			}
			rest, m.isOnAlternateScreen = after, !m.isOnAlternateScreen
			if err := pump.SetOptions(pumpOptions(m.view, m.isOnAlternateScreen)); err != nil {
				return err
			}
		}
	})
}

// A screen is the terminal's file, from which Bubble Tea learns the size and the colours, with our writes.
type screen struct {
	term.File
	modes *modes
}

func (s screen) Write(frame []byte) (int, error) { return s.modes.Write(frame) }

func (p *Program) output() io.Writer {
	switch {
	case isTerminal(p.given.output):
		return screen{p.given.output.(term.File), &p.modes}
	case p.given.isRemote():
		return &p.modes
	default:
		return p.given.output
	}
}
