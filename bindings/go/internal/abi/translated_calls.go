// Code generated from vtin.h by `make generate-go`. DO NOT EDIT.

//go:build !vtin_cgo

package abi

func Version() uint32 {
	m := borrow()
	result := uint32(m.Xvtin_version())
	m.giveBack()
	return result
}

func StatusMessage(status Status) string {
	m := borrow()
	result := m.getString(m.Xvtin_status_message(int32(status)))
	m.giveBack()
	return result
}

func EventFormat(event *Event, payload []uint8, out []byte, length *int) Status {
	m := borrow()
	eventAt := put(m, event)
	payloadAt := putAll(m, payload)
	outAt := reserveAll(m, out)
	lengthAt := put(m, new(uint32))
	result := Status(m.Xvtin_event_format(eventAt, payloadAt, int32(len(payload)), outAt, int32(len(out)), lengthAt))
	m.getSize(lengthAt, length)
	getAll(m, outAt, out[:min(len(out), *length)])
	m.giveBack()
	return result
}

func EventToRecords(event *Event, payload []uint8, records []Record, count *int) Status {
	m := borrow()
	eventAt := put(m, event)
	payloadAt := putAll(m, payload)
	recordsAt := reserveAll(m, records)
	countAt := put(m, new(uint32))
	result := Status(m.Xvtin_event_to_records(eventAt, payloadAt, int32(len(payload)), recordsAt, int32(len(records)), countAt))
	m.getSize(countAt, count)
	getAll(m, recordsAt, records[:min(len(records), *count)])
	m.giveBack()
	return result
}

func ParamsParse(text []uint8, params []uint32, count *int) Status {
	m := borrow()
	textAt := putAll(m, text)
	paramsAt := reserveAll(m, params)
	countAt := put(m, new(uint32))
	result := Status(m.Xvtin_params_parse(textAt, int32(len(text)), paramsAt, int32(len(params)), countAt))
	m.getSize(countAt, count)
	getAll(m, paramsAt, params[:min(len(params), *count)])
	m.giveBack()
	return result
}

func TerminalFromTerm(term string) uint32 {
	m := borrow()
	termAt := m.putString(term)
	result := uint32(m.Xvtin_terminal_from_term(termAt))
	m.giveBack()
	return result
}

func NewDecoder(options *Options) (*Decoder, Status) {
	m := newInstance()
	optionsAt := put(m, options)
	size := m.Xvtin_decoder_size(optionsAt)
	m.makeRoom(size, true, 4624)
	optionsAt = put(m, options)
	status := m.Xvtin_decoder_init(m.handle, size, optionsAt, m.reserve(4))
	m.endMaking()
	return &Decoder{object{m}}, Status(status)
}

func (decoder *Decoder) Feed(bytes []uint8, now uint64) (Batch, Status) {
	m := decoder.instance
	bytesAt := putInput(m, bytes)
	result := Status(m.Xvtin_decoder_feed(m.handle, bytesAt, int32(len(bytes)), int64(now), m.events, batchEvents, m.filled))
	return m.batch(), result
}

func (decoder *Decoder) FeedRecords(records []Record, now uint64) (Batch, Status) {
	m := decoder.instance
	recordsAt := putInput(m, records)
	result := Status(m.Xvtin_decoder_feed_records(m.handle, recordsAt, int32(len(records)), int64(now), m.events, batchEvents, m.filled))
	return m.batch(), result
}

func (decoder *Decoder) Deadline(deadline *uint64) Status {
	m := decoder.instance
	deadlineAt := put(m, deadline)
	result := Status(m.Xvtin_decoder_deadline(m.handle, deadlineAt))
	get(m, deadlineAt, deadline)
	m.end()
	return result
}

func (decoder *Decoder) Expire(now uint64) (Batch, Status) {
	m := decoder.instance
	result := Status(m.Xvtin_decoder_expire(m.handle, int64(now), m.events, batchEvents, m.filled))
	return m.batch(), result
}

func (decoder *Decoder) Finish() (Batch, Status) {
	m := decoder.instance
	result := Status(m.Xvtin_decoder_finish(m.handle, m.events, batchEvents, m.filled))
	return m.batch(), result
}

func (decoder *Decoder) SetOptions(options *Options) Status {
	m := decoder.instance
	optionsAt := put(m, options)
	result := Status(m.Xvtin_decoder_set_options(m.handle, optionsAt))
	m.end()
	return result
}

func (decoder *Decoder) DefineKey(bytes []uint8, key uint32, mods uint32) Status {
	m := decoder.instance
	bytesAt := putAll(m, bytes)
	result := Status(m.Xvtin_decoder_define_key(m.handle, bytesAt, int32(len(bytes)), int32(key), int32(mods)))
	m.end()
	return result
}

func (decoder *Decoder) ForgetKeys() Status {
	m := decoder.instance
	result := Status(m.Xvtin_decoder_forget_keys(m.handle))
	m.end()
	return result
}

func (decoder *Decoder) SetCursorQueries(count uint32) Status {
	m := decoder.instance
	result := Status(m.Xvtin_decoder_set_cursor_queries(m.handle, int32(count)))
	m.end()
	return result
}

func (decoder *Decoder) SetWindow(left int16, top int16, right int16, bottom int16) Status {
	m := decoder.instance
	result := Status(m.Xvtin_decoder_set_window(m.handle, int32(left), int32(top), int32(right), int32(bottom)))
	m.end()
	return result
}

func ModesEnable(modes uint32, out []byte, length *int) Status {
	m := borrow()
	outAt := reserveAll(m, out)
	lengthAt := put(m, new(uint32))
	result := Status(m.Xvtin_modes_enable(int32(modes), outAt, int32(len(out)), lengthAt))
	m.getSize(lengthAt, length)
	getAll(m, outAt, out[:min(len(out), *length)])
	m.giveBack()
	return result
}

func ModesDisable(modes uint32, out []byte, length *int) Status {
	m := borrow()
	outAt := reserveAll(m, out)
	lengthAt := put(m, new(uint32))
	result := Status(m.Xvtin_modes_disable(int32(modes), outAt, int32(len(out)), lengthAt))
	m.getSize(lengthAt, length)
	getAll(m, outAt, out[:min(len(out), *length)])
	m.giveBack()
	return result
}

func QueryFormat(query uint32, number uint32, name string, out []byte, length *int) Status {
	m := borrow()
	nameAt := m.putString(name)
	outAt := reserveAll(m, out)
	lengthAt := put(m, new(uint32))
	result := Status(m.Xvtin_query_format(int32(query), int32(number), nameAt, outAt, int32(len(out)), lengthAt))
	m.getSize(lengthAt, length)
	getAll(m, outAt, out[:min(len(out), *length)])
	m.giveBack()
	return result
}

func ShortcutParse(text string, shortcut *Shortcut, message []byte) Status {
	m := borrow()
	textAt := m.putString(text)
	shortcutAt := put(m, shortcut)
	messageAt := reserveAll(m, message)
	result := Status(m.Xvtin_shortcut_parse(textAt, shortcutAt, messageAt, int32(len(message))))
	get(m, shortcutAt, shortcut)
	getAll(m, messageAt, message)
	m.giveBack()
	return result
}

func ShortcutFromEvent(event *Event, payload []uint8, shortcut *Shortcut) Status {
	m := borrow()
	eventAt := put(m, event)
	payloadAt := putAll(m, payload)
	shortcutAt := put(m, shortcut)
	result := Status(m.Xvtin_shortcut_from_event(eventAt, payloadAt, int32(len(payload)), shortcutAt))
	get(m, shortcutAt, shortcut)
	m.giveBack()
	return result
}

func ShortcutFormat(shortcut *Shortcut, out []byte, length *int) Status {
	m := borrow()
	shortcutAt := put(m, shortcut)
	outAt := reserveAll(m, out)
	lengthAt := put(m, new(uint32))
	result := Status(m.Xvtin_shortcut_format(shortcutAt, outAt, int32(len(out)), lengthAt))
	m.getSize(lengthAt, length)
	getAll(m, outAt, out[:min(len(out), *length)])
	m.giveBack()
	return result
}

func ShortcutMatches(shortcut *Shortcut, event *Event, payload []uint8) int32 {
	m := borrow()
	shortcutAt := put(m, shortcut)
	eventAt := put(m, event)
	payloadAt := putAll(m, payload)
	result := int32(m.Xvtin_shortcut_matches(shortcutAt, eventAt, payloadAt, int32(len(payload))))
	m.giveBack()
	return result
}

func NewKeymap(bindings int) (*Keymap, Status) {
	m := newInstance()
	size := m.Xvtin_keymap_size(int32(bindings))
	m.makeRoom(size, false, 4096)
	status := m.Xvtin_keymap_init(m.handle, size, int32(bindings), m.reserve(4))
	m.endMaking()
	return &Keymap{object{m}}, Status(status)
}

func (keymap *Keymap) Bind(text string, action uint32, message []byte) Status {
	m := keymap.instance
	textAt := m.putString(text)
	messageAt := reserveAll(m, message)
	result := Status(m.Xvtin_keymap_bind(m.handle, textAt, int32(action), messageAt, int32(len(message))))
	getAll(m, messageAt, message)
	m.end()
	return result
}

func (keymap *Keymap) SetTimeout(timeout uint32) Status {
	m := keymap.instance
	result := Status(m.Xvtin_keymap_set_timeout(m.handle, int32(timeout)))
	m.end()
	return result
}

func (keymap *Keymap) Feed(event *Event, payload []uint8, now uint64, results []Mapped, count *int) Status {
	m := keymap.instance
	eventAt := put(m, event)
	payloadAt := putAll(m, payload)
	resultsAt := reserveAll(m, results)
	countAt := put(m, new(uint32))
	result := Status(m.Xvtin_keymap_feed(m.handle, eventAt, payloadAt, int32(len(payload)), int64(now), resultsAt, int32(len(results)), countAt))
	m.getSize(countAt, count)
	getAll(m, resultsAt, results[:min(len(results), *count)])
	m.end()
	return result
}

func (keymap *Keymap) Deadline(deadline *uint64) Status {
	m := keymap.instance
	deadlineAt := put(m, deadline)
	result := Status(m.Xvtin_keymap_deadline(m.handle, deadlineAt))
	get(m, deadlineAt, deadline)
	m.end()
	return result
}

func (keymap *Keymap) Expire(now uint64, results []Mapped, count *int) Status {
	m := keymap.instance
	resultsAt := reserveAll(m, results)
	countAt := put(m, new(uint32))
	result := Status(m.Xvtin_keymap_expire(m.handle, int64(now), resultsAt, int32(len(results)), countAt))
	m.getSize(countAt, count)
	getAll(m, resultsAt, results[:min(len(results), *count)])
	m.end()
	return result
}

func (keymap *Keymap) Conflicts(conflicts []Conflict, count *int) Status {
	m := keymap.instance
	conflictsAt := reserveAll(m, conflicts)
	countAt := put(m, new(uint32))
	result := Status(m.Xvtin_keymap_conflicts(m.handle, conflictsAt, int32(len(conflicts)), countAt))
	m.getSize(countAt, count)
	getAll(m, conflictsAt, conflicts[:min(len(conflicts), *count)])
	m.end()
	return result
}

func NewHandshake(options *HandshakeOptions, term string, termProgram string) (*Handshake, Status) {
	m := newInstance()
	size := m.Xvtin_handshake_size()
	m.makeRoom(size, false, 4976)
	optionsAt := put(m, options)
	termAt := m.putString(term)
	termProgramAt := m.putString(termProgram)
	status := m.Xvtin_handshake_init(m.handle, size, optionsAt, termAt, termProgramAt, m.reserve(4))
	m.endMaking()
	return &Handshake{object{m}}, Status(status)
}

func (handshake *Handshake) Write(now uint64, out []byte, length *int) Status {
	m := handshake.instance
	outAt := reserveAll(m, out)
	lengthAt := put(m, new(uint32))
	result := Status(m.Xvtin_handshake_write(m.handle, int64(now), outAt, int32(len(out)), lengthAt))
	m.getSize(lengthAt, length)
	getAll(m, outAt, out[:min(len(out), *length)])
	m.end()
	return result
}

func (handshake *Handshake) Feed(event *Event, payload []uint8, now uint64) int32 {
	m := handshake.instance
	eventAt := put(m, event)
	payloadAt := putAll(m, payload)
	result := int32(m.Xvtin_handshake_feed(m.handle, eventAt, payloadAt, int32(len(payload)), int64(now)))
	m.end()
	return result
}

func (handshake *Handshake) Deadline(deadline *uint64) Status {
	m := handshake.instance
	deadlineAt := put(m, deadline)
	result := Status(m.Xvtin_handshake_deadline(m.handle, deadlineAt))
	get(m, deadlineAt, deadline)
	m.end()
	return result
}

func (handshake *Handshake) Expire(now uint64) Status {
	m := handshake.instance
	result := Status(m.Xvtin_handshake_expire(m.handle, int64(now)))
	m.end()
	return result
}

func (handshake *Handshake) SetModes(modes uint32) Status {
	m := handshake.instance
	result := Status(m.Xvtin_handshake_set_modes(m.handle, int32(modes)))
	m.end()
	return result
}

func (handshake *Handshake) Leave(now uint64, midSequence uint32) Status {
	m := handshake.instance
	result := Status(m.Xvtin_handshake_leave(m.handle, int64(now), int32(midSequence)))
	m.end()
	return result
}

func (handshake *Handshake) Resume() Status {
	m := handshake.instance
	result := Status(m.Xvtin_handshake_resume(m.handle))
	m.end()
	return result
}

func (handshake *Handshake) Support(support *Support) Status {
	m := handshake.instance
	supportAt := put(m, support)
	result := Status(m.Xvtin_handshake_support(m.handle, supportAt))
	get(m, supportAt, support)
	m.end()
	return result
}

func (handshake *Handshake) CanTell(shortcut *Shortcut) int32 {
	m := handshake.instance
	shortcutAt := put(m, shortcut)
	result := int32(m.Xvtin_handshake_can_tell(m.handle, shortcutAt))
	m.end()
	return result
}

func NewGestures(options *GestureOptions) (*Gestures, Status) {
	m := newInstance()
	size := m.Xvtin_gestures_size()
	m.makeRoom(size, false, 4128)
	optionsAt := put(m, options)
	status := m.Xvtin_gestures_init(m.handle, size, optionsAt, m.reserve(4))
	m.endMaking()
	return &Gestures{object{m}}, Status(status)
}

func (gestures *Gestures) Feed(events []Event, now uint64, out []Event, count *int) Status {
	m := gestures.instance
	eventsAt := putAll(m, events)
	outAt := reserveAll(m, out)
	countAt := put(m, new(uint32))
	result := Status(m.Xvtin_gestures_feed(m.handle, eventsAt, int32(len(events)), int64(now), outAt, int32(len(out)), countAt))
	m.getSize(countAt, count)
	getAll(m, outAt, out[:min(len(out), *count)])
	m.end()
	return result
}

func (gestures *Gestures) Deadline(deadline *uint64) Status {
	m := gestures.instance
	deadlineAt := put(m, deadline)
	result := Status(m.Xvtin_gestures_deadline(m.handle, deadlineAt))
	get(m, deadlineAt, deadline)
	m.end()
	return result
}

func (gestures *Gestures) Expire(now uint64, event *Event) Status {
	m := gestures.instance
	eventAt := put(m, event)
	result := Status(m.Xvtin_gestures_expire(m.handle, int64(now), eventAt))
	get(m, eventAt, event)
	m.end()
	return result
}

func (gestures *Gestures) Reset() Status {
	m := gestures.instance
	result := Status(m.Xvtin_gestures_reset(m.handle))
	m.end()
	return result
}

func NewRouter() (*Router, Status) {
	m := newInstance()
	size := m.Xvtin_router_size()
	m.makeRoom(size, false, 9232)
	status := m.Xvtin_router_init(m.handle, size, m.reserve(4))
	m.endMaking()
	return &Router{object{m}}, Status(status)
}

func (router *Router) SetRegions(regions []Region) Status {
	m := router.instance
	regionsAt := putAll(m, regions)
	result := Status(m.Xvtin_router_set_regions(m.handle, regionsAt, int32(len(regions))))
	m.end()
	return result
}

func (router *Router) SetGrab(id uint32) Status {
	m := router.instance
	result := Status(m.Xvtin_router_set_grab(m.handle, int32(id)))
	m.end()
	return result
}

func (router *Router) Route(event *Event, out []Routed, count *int) Status {
	m := router.instance
	eventAt := put(m, event)
	outAt := reserveAll(m, out)
	countAt := put(m, new(uint32))
	result := Status(m.Xvtin_router_route(m.handle, eventAt, outAt, int32(len(out)), countAt))
	m.getSize(countAt, count)
	getAll(m, outAt, out[:min(len(out), *count)])
	m.end()
	return result
}

func NewEncoder(modes uint32) (*Encoder, Status) {
	m := newInstance()
	size := m.Xvtin_encoder_size()
	m.makeRoom(size, false, 4096)
	status := m.Xvtin_encoder_init(m.handle, size, int32(modes), m.reserve(4))
	m.endMaking()
	return &Encoder{object{m}}, Status(status)
}

func (encoder *Encoder) SetModes(modes uint32) Status {
	m := encoder.instance
	result := Status(m.Xvtin_encoder_set_modes(m.handle, int32(modes)))
	m.end()
	return result
}

func (encoder *Encoder) Encode(event *Event, payload []uint8, out []uint8, length *int, exact *uint32) Status {
	m := encoder.instance
	eventAt := put(m, event)
	payloadAt := putAll(m, payload)
	outAt := reserveAll(m, out)
	lengthAt := put(m, new(uint32))
	exactAt := put(m, exact)
	result := Status(m.Xvtin_encoder_encode(m.handle, eventAt, payloadAt, int32(len(payload)), outAt, int32(len(out)), lengthAt, exactAt))
	m.getSize(lengthAt, length)
	getAll(m, outAt, out[:min(len(out), *length)])
	get(m, exactAt, exact)
	m.end()
	return result
}

func (encoder *Encoder) Translate(events []Event, payload []uint8, out []uint8, length *int, consumed *int) Status {
	m := encoder.instance
	eventsAt := putAll(m, events)
	payloadAt := putAll(m, payload)
	outAt := reserveAll(m, out)
	lengthAt := put(m, new(uint32))
	consumedAt := put(m, new(uint32))
	result := Status(m.Xvtin_encoder_translate(m.handle, eventsAt, int32(len(events)), payloadAt, int32(len(payload)), outAt, int32(len(out)), lengthAt, consumedAt))
	m.getSize(consumedAt, consumed)
	m.getSize(lengthAt, length)
	getAll(m, outAt, out[:min(len(out), *length)])
	m.end()
	return result
}

func NewConnection(options *ConnectionOptions, decoding *Options, gestures *GestureOptions, term string, termProgram string) (*Connection, Status) {
	m := newInstance()
	decodingAt := put(m, decoding)
	size := m.Xvtin_connection_size(decodingAt)
	m.makeRoom(size, true, 91376)
	optionsAt := put(m, options)
	decodingAt = put(m, decoding)
	gesturesAt := put(m, gestures)
	termAt := m.putString(term)
	termProgramAt := m.putString(termProgram)
	status := m.Xvtin_connection_init(m.handle, size, optionsAt, decodingAt, gesturesAt, termAt, termProgramAt, m.reserve(4))
	m.endMaking()
	return &Connection{object{m}}, Status(status)
}

func (connection *Connection) Feed(bytes []uint8, now uint64) (Batch, Status) {
	m := connection.instance
	bytesAt := putInput(m, bytes)
	result := Status(m.Xvtin_connection_feed(m.handle, bytesAt, int32(len(bytes)), int64(now), m.events, batchEvents, m.filled))
	return m.batch(), result
}

func (connection *Connection) FeedRecords(records []Record, now uint64) (Batch, Status) {
	m := connection.instance
	recordsAt := putInput(m, records)
	result := Status(m.Xvtin_connection_feed_records(m.handle, recordsAt, int32(len(records)), int64(now), m.events, batchEvents, m.filled))
	return m.batch(), result
}

func (connection *Connection) Expire(now uint64) (Batch, Status) {
	m := connection.instance
	result := Status(m.Xvtin_connection_expire(m.handle, int64(now), m.events, batchEvents, m.filled))
	return m.batch(), result
}

func (connection *Connection) Resize(columns uint32, rows uint32, pixelWidth uint32, pixelHeight uint32, now uint64) (Batch, Status) {
	m := connection.instance
	result := Status(m.Xvtin_connection_resize(m.handle, int32(columns), int32(rows), int32(pixelWidth), int32(pixelHeight), int64(now), m.events, batchEvents, m.filled))
	return m.batch(), result
}

func (connection *Connection) Finish(now uint64) (Batch, Status) {
	m := connection.instance
	result := Status(m.Xvtin_connection_finish(m.handle, int64(now), m.events, batchEvents, m.filled))
	return m.batch(), result
}

func (connection *Connection) SetWindow(left int16, top int16, right int16, bottom int16) Status {
	m := connection.instance
	result := Status(m.Xvtin_connection_set_window(m.handle, int32(left), int32(top), int32(right), int32(bottom)))
	m.end()
	return result
}

func (connection *Connection) SetOptions(options *ConnectionOptions, decoding *Options, gestures *GestureOptions) Status {
	m := connection.instance
	optionsAt := put(m, options)
	decodingAt := put(m, decoding)
	gesturesAt := put(m, gestures)
	result := Status(m.Xvtin_connection_set_options(m.handle, optionsAt, decodingAt, gesturesAt))
	m.end()
	return result
}

func (connection *Connection) SetPasteTypes(types string) Status {
	m := connection.instance
	typesAt := m.putString(types)
	result := Status(m.Xvtin_connection_set_paste_types(m.handle, typesAt))
	m.end()
	return result
}

func (connection *Connection) DefineKey(bytes []uint8, key uint32, mods uint32) Status {
	m := connection.instance
	bytesAt := putAll(m, bytes)
	result := Status(m.Xvtin_connection_define_key(m.handle, bytesAt, int32(len(bytes)), int32(key), int32(mods)))
	m.end()
	return result
}

func (connection *Connection) ForgetKeys() Status {
	m := connection.instance
	result := Status(m.Xvtin_connection_forget_keys(m.handle))
	m.end()
	return result
}

func (connection *Connection) Ask(query uint32, number uint32, name string, timeout uint32, now uint64, id *uint16) Status {
	m := connection.instance
	nameAt := m.putString(name)
	idAt := put(m, id)
	result := Status(m.Xvtin_connection_ask(m.handle, int32(query), int32(number), nameAt, int32(timeout), int64(now), idAt))
	get(m, idAt, id)
	m.end()
	return result
}

func (connection *Connection) AskRaw(question string, answerStart string, flags uint32, timeout uint32, now uint64, id *uint16) Status {
	m := connection.instance
	questionAt := m.putString(question)
	answerStartAt := m.putString(answerStart)
	idAt := put(m, id)
	result := Status(m.Xvtin_connection_ask_raw(m.handle, questionAt, answerStartAt, int32(flags), int32(timeout), int64(now), idAt))
	get(m, idAt, id)
	m.end()
	return result
}

func (connection *Connection) Cancel(id uint16) Status {
	m := connection.instance
	result := Status(m.Xvtin_connection_cancel(m.handle, int32(id)))
	m.end()
	return result
}

func (connection *Connection) Probe() Status {
	m := connection.instance
	result := Status(m.Xvtin_connection_probe(m.handle))
	m.end()
	return result
}

func (connection *Connection) Leave(now uint64) Status {
	m := connection.instance
	result := Status(m.Xvtin_connection_leave(m.handle, int64(now)))
	m.end()
	return result
}

func (connection *Connection) Resume() Status {
	m := connection.instance
	result := Status(m.Xvtin_connection_resume(m.handle))
	m.end()
	return result
}

func (connection *Connection) Write(now uint64, out []byte, length *int) Status {
	m := connection.instance
	outAt := reserveAll(m, out)
	lengthAt := put(m, new(uint32))
	result := Status(m.Xvtin_connection_write(m.handle, int64(now), outAt, int32(len(out)), lengthAt))
	m.getSize(lengthAt, length)
	getAll(m, outAt, out[:min(len(out), *length)])
	m.end()
	return result
}

func (connection *Connection) Deadline(deadline *uint64) Status {
	m := connection.instance
	deadlineAt := put(m, deadline)
	result := Status(m.Xvtin_connection_deadline(m.handle, deadlineAt))
	get(m, deadlineAt, deadline)
	m.end()
	return result
}

func (connection *Connection) RestoreBytes(out []byte, length *int) Status {
	m := connection.instance
	outAt := reserveAll(m, out)
	lengthAt := put(m, new(uint32))
	result := Status(m.Xvtin_connection_restore_bytes(m.handle, outAt, int32(len(out)), lengthAt))
	m.getSize(lengthAt, length)
	getAll(m, outAt, out[:min(len(out), *length)])
	m.end()
	return result
}

func (connection *Connection) NoteLeft(hasRead uint32) Status {
	m := connection.instance
	result := Status(m.Xvtin_connection_note_left(m.handle, int32(hasRead)))
	m.end()
	return result
}

func (connection *Connection) Support(support *Support) Status {
	m := connection.instance
	supportAt := put(m, support)
	result := Status(m.Xvtin_connection_support(m.handle, supportAt))
	get(m, supportAt, support)
	m.end()
	return result
}

func (connection *Connection) CanTell(shortcut *Shortcut) int32 {
	m := connection.instance
	shortcutAt := put(m, shortcut)
	result := int32(m.Xvtin_connection_can_tell(m.handle, shortcutAt))
	m.end()
	return result
}
