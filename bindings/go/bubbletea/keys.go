package bubbletea

import (
	"unicode"

	tea "charm.land/bubbletea/v2"

	"vtin"
)

var namedKeys = map[vtin.Key]rune{
	vtin.KeyNone:   tea.KeyExtended,
	vtin.KeyEscape: tea.KeyEscape, vtin.KeyEnter: tea.KeyEnter, vtin.KeyTab: tea.KeyTab,
	vtin.KeyBackspace: tea.KeyBackspace, vtin.KeyInsert: tea.KeyInsert, vtin.KeyDelete: tea.KeyDelete,
	vtin.KeyLeft: tea.KeyLeft, vtin.KeyRight: tea.KeyRight, vtin.KeyUp: tea.KeyUp, vtin.KeyDown: tea.KeyDown,
	vtin.KeyPageUp: tea.KeyPgUp, vtin.KeyPageDown: tea.KeyPgDown, vtin.KeyHome: tea.KeyHome, vtin.KeyEnd: tea.KeyEnd,
	vtin.KeyCapsLock: tea.KeyCapsLock, vtin.KeyScrollLock: tea.KeyScrollLock, vtin.KeyNumLock: tea.KeyNumLock,
	vtin.KeyPrintScreen: tea.KeyPrintScreen, vtin.KeyPause: tea.KeyPause, vtin.KeyMenu: tea.KeyMenu,
	vtin.KeyKPDecimal: tea.KeyKpDecimal, vtin.KeyKPDivide: tea.KeyKpDivide, vtin.KeyKPMultiply: tea.KeyKpMultiply,
	vtin.KeyKPSubtract: tea.KeyKpMinus, vtin.KeyKPAdd: tea.KeyKpPlus, vtin.KeyKPEnter: tea.KeyKpEnter,
	vtin.KeyKPEqual: tea.KeyKpEqual, vtin.KeyKPSeparator: tea.KeyKpSep, vtin.KeyKPLeft: tea.KeyKpLeft,
	vtin.KeyKPRight: tea.KeyKpRight, vtin.KeyKPUp: tea.KeyKpUp, vtin.KeyKPDown: tea.KeyKpDown,
	vtin.KeyKPPageUp: tea.KeyKpPgUp, vtin.KeyKPPageDown: tea.KeyKpPgDown, vtin.KeyKPHome: tea.KeyKpHome,
	vtin.KeyKPEnd: tea.KeyKpEnd, vtin.KeyKPInsert: tea.KeyKpInsert, vtin.KeyKPDelete: tea.KeyKpDelete,
	vtin.KeyKPBegin: tea.KeyKpBegin, vtin.KeyMediaPlay: tea.KeyMediaPlay, vtin.KeyMediaPause: tea.KeyMediaPause,
	vtin.KeyMediaPlayPause: tea.KeyMediaPlayPause, vtin.KeyMediaReverse: tea.KeyMediaReverse,
	vtin.KeyMediaStop: tea.KeyMediaStop, vtin.KeyMediaFastForward: tea.KeyMediaFastForward,
	vtin.KeyMediaRewind: tea.KeyMediaRewind, vtin.KeyMediaTrackNext: tea.KeyMediaNext,
	vtin.KeyMediaTrackPrevious: tea.KeyMediaPrev, vtin.KeyMediaRecord: tea.KeyMediaRecord,
	vtin.KeyLowerVolume: tea.KeyLowerVol, vtin.KeyRaiseVolume: tea.KeyRaiseVol, vtin.KeyMuteVolume: tea.KeyMute,
	vtin.KeyLeftShift: tea.KeyLeftShift, vtin.KeyLeftControl: tea.KeyLeftCtrl, vtin.KeyLeftAlt: tea.KeyLeftAlt,
	vtin.KeyLeftSuper: tea.KeyLeftSuper, vtin.KeyLeftHyper: tea.KeyLeftHyper, vtin.KeyLeftMeta: tea.KeyLeftMeta,
	vtin.KeyRightShift: tea.KeyRightShift, vtin.KeyRightControl: tea.KeyRightCtrl, vtin.KeyRightAlt: tea.KeyRightAlt,
	vtin.KeyRightSuper: tea.KeyRightSuper, vtin.KeyRightHyper: tea.KeyRightHyper, vtin.KeyRightMeta: tea.KeyRightMeta,
	vtin.KeyISOLevel3Shift: tea.KeyIsoLevel3Shift, vtin.KeyISOLevel5Shift: tea.KeyIsoLevel5Shift,
}

func codeOf(key vtin.Key) rune {
	if code, ok := namedKeys[key]; ok {
		return code
	}
	switch {
	case key >= vtin.KeyF1 && key <= vtin.KeyF35:
		return tea.KeyF1 + rune(key-vtin.KeyF1)
	case key >= vtin.KeyKP0 && key <= vtin.KeyKP9:
		return tea.KeyKp0 + rune(key-vtin.KeyKP0)
	}
	return rune(key)
}

func modifiers(mods vtin.Mods, locks vtin.Locks) (all tea.KeyMod) {
	// In the order of Bubble Tea's bits.
	for index, isSet := range []bool{
		mods&vtin.ModShift != 0, mods&vtin.ModAlt != 0, mods&vtin.ModCtrl != 0,
		mods&vtin.ModMeta != 0, mods&vtin.ModHyper != 0, mods&vtin.ModSuper != 0,
		locks&vtin.LockCaps != 0, locks&vtin.LockNum != 0, locks&vtin.LockScroll != 0,
	} {
		if isSet {
			all |= tea.ModShift << index
		}
	}
	return all
}

func keyMessage(e *vtin.KeyEvent) tea.Msg {
	key := tea.Key{
		Code: codeOf(e.Key), Mod: modifiers(e.Mods, e.Locks), Text: e.Text,
		ShiftedCode: rune(e.Shifted), IsRepeat: e.Action == vtin.Repeat,
	}
	if key.ShiftedCode == 0 && e.Mods&vtin.ModShift != 0 && key.Code >= 'a' && key.Code <= 'z' {
		key.ShiftedCode = unicode.ToUpper(key.Code)
	}
	// Bubble Tea names a key by its base if it has one, which is right for Cyrillic and wrong for AZERTY.
	if e.Base != vtin.KeyNone {
		pressed := *e
		pressed.Action = vtin.Press
		if (vtin.Shortcut{Key: e.Base, Mods: e.Mods}).Matches(&pressed) {
			key.BaseCode = rune(e.Base)
		}
	}
	return either(e.Action == vtin.Release, tea.KeyReleaseMsg(key), tea.KeyPressMsg(key))
}
