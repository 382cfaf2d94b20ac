// vtin for C++17: owners, ranges and views over vtin.h, which has the details of each call.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef VTIN_HPP
#define VTIN_HPP

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <iterator>
#include <memory>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#if __has_include(<version>)
#include <version>
#endif
#ifdef __cpp_lib_format
#include <format>
#endif

#include <vtin.h>

namespace vtin {

/// Misuse, or a failure of the system. Bad input from the terminal is an event, never this.
/// Where exceptions are switched off, its words are printed and the program aborts.
class Error : public std::runtime_error {
public:
    explicit Error(vtin_status status, const char *message = nullptr)
        : std::runtime_error(message ? message : vtin_status_message(status)), status_(status) {}
    vtin_status status() const noexcept { return status_; }

private:
    vtin_status status_;
};

/// No value is no limit.
using Timeout = std::optional<std::chrono::milliseconds>;

namespace detail {

constexpr std::size_t batch_size = 128;

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
constexpr bool has_exceptions = true;
[[noreturn]] inline void fail(const Error &error) {
    throw Error(error);
}
#else
constexpr bool has_exceptions = false;
[[noreturn]] inline void fail(const Error &error) {
    std::fprintf(stderr, "vtin: %s\n", error.what());
    std::abort();
}
#endif

inline vtin_status check(vtin_status status) {
    if (status < 0) fail(Error(status));
    return status;
}

template <auto Free> struct Deleter {
    template <class T> void operator()(T *object) const noexcept { Free(object); }
};
template <class T, auto Free> using Owner = std::unique_ptr<T, Deleter<Free>>;

template <class T, class Make, class... Arguments> T *make(Make maker, Arguments... arguments) {
    T *object = nullptr;
    check(maker(arguments..., &object));
    return object;
}

/// The options with their size filled in.
template <class T> T sized(T options) {
    options.size = sizeof options;
    return options;
}

inline const std::uint8_t *bytes(std::string_view text) {
    return reinterpret_cast<const std::uint8_t *>(text.data());
}

inline std::uint32_t milliseconds(Timeout timeout) {
    return timeout ? static_cast<std::uint32_t>(std::clamp<long long>(timeout->count(), 0, VTIN_NEVER - 1))
                   : VTIN_NEVER;
}

template <class Ask, class T> std::optional<std::uint64_t> deadline(Ask ask, T *object) {
    std::uint64_t time = 0;
    check(ask(object, &time));
    return time == VTIN_NO_DEADLINE ? std::nullopt : std::optional(time);
}

/// Runs a call that reads a text, and gives its words for what is wrong with that.
template <class Parse> std::optional<Error> parse(Parse call) {
    std::array<char, 192> message{};
    const vtin_status status = call(message.data(), message.size());
    if (status == VTIN_OK) return std::nullopt;
    return Error(status, message[0] ? message.data() : nullptr);
}

/// What a call that never throws gives: the object, or nothing and the error's words.
template <class T> std::optional<T> unless(const std::optional<Error> &error, std::string *message, T object) {
    if (!error) return std::optional<T>(std::move(object));
    if (message) *message = error->what();
    return std::nullopt;
}

/// Hands `use` the output of a call that takes (out, capacity, len), from the stack unless it is long.
template <class Write, class Use> vtin_status with_output(Write write, Use use) {
    std::array<char, 1024> on_stack;
    std::size_t len = 0;
    vtin_status status = write(on_stack.data(), on_stack.size(), &len);
    if (status != VTIN_ERROR_TOO_SMALL) {
        if (check(status) == VTIN_OK) use(std::string_view(on_stack.data(), len));
        return status;
    }
    std::vector<char> large(len + 1);
    status = check(write(large.data(), large.size(), &len));
    use(std::string_view(large.data(), len));
    return status;
}

template <class Write> std::string text(Write write) {
    std::string result;
    with_output(write, [&](std::string_view output) { result = output; });
    return result;
}

/// The items of an array, each seen through `View` with one payload.
template <class View, class Item> class Iterator {
public:
    using iterator_category = std::input_iterator_tag;
    using iterator_concept = std::forward_iterator_tag;
    using value_type = View;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = View;

    Iterator() = default;
    Iterator(const Item *item, std::string_view payload) : item_(item), payload_(payload) {}
    View operator*() const { return View(*item_, payload_); }
    Iterator &operator++() { return ++item_, *this; }
    Iterator operator++(int) { return {item_++, payload_}; }
    bool operator==(const Iterator &other) const { return item_ == other.item_; }
    bool operator!=(const Iterator &other) const { return item_ != other.item_; }

private:
    const Item *item_ = nullptr;
    std::string_view payload_;
};

/// One call on a decoder or a connection, which it keeps alive. It is made again for each batch.
template <class Object> struct Call {
    vtin_status (*run)(const Call &, std::size_t consumed, vtin_event *, std::size_t, vtin_batch *);
    std::shared_ptr<Object> object;
    std::uint64_t now = 0;
    std::string_view bytes = {};
    const vtin_record *records = nullptr;
    std::size_t record_count = 0;
    std::array<std::uint32_t, 4> size = {};
    /// What makes the later batches, if that is another call.
    decltype(run) go_on = nullptr;

    template <class... Rest> vtin_status operator()(Rest... rest) {
        return std::exchange(run, go_on ? go_on : run)(*this, rest...);
    }
};

template <auto Feed, class Object>
vtin_status feed(const Call<Object> &call, std::size_t at, vtin_event *events, std::size_t capacity,
                 vtin_batch *batch) {
    const std::string_view rest = call.bytes.substr(at);
    return Feed(call.object.get(), bytes(rest), rest.size(), call.now, events, capacity, batch);
}

template <auto Feed, class Object>
vtin_status feed_records(const Call<Object> &call, std::size_t at, vtin_event *events, std::size_t capacity,
                         vtin_batch *batch) {
    return Feed(call.object.get(), call.records + at, call.record_count - at, call.now, events, capacity, batch);
}

/// For the calls that take nothing but the time.
template <auto Tell, class Object>
vtin_status tell(const Call<Object> &call, std::size_t, vtin_event *events, std::size_t capacity, vtin_batch *batch) {
    return Tell(call.object.get(), call.now, events, capacity, batch);
}

template <class Options, class Use>
void with_options(Options options, vtin_options decoding, std::optional<vtin_gesture_options> gestures, Use use) {
    options = sized(options);
    decoding = sized(decoding);
    const vtin_gesture_options clicks = sized(gestures.value_or(vtin_gesture_options{}));
    use(&options, &decoding, gestures ? &clicks : nullptr);
}

} // namespace detail

enum class Kind : std::uint8_t {
    Key = VTIN_EVENT_KEY,
    Mouse = VTIN_EVENT_MOUSE,
    MouseLeave = VTIN_EVENT_MOUSE_LEAVE,
    Click = VTIN_EVENT_CLICK,
    Hold = VTIN_EVENT_HOLD,
    Paste = VTIN_EVENT_PASTE,
    Focus = VTIN_EVENT_FOCUS,
    Resize = VTIN_EVENT_RESIZE,
    Scheme = VTIN_EVENT_SCHEME,
    Reply = VTIN_EVENT_REPLY,
    Unknown = VTIN_EVENT_UNKNOWN,
    Dropped = VTIN_EVENT_DROPPED,
    Bytes = VTIN_EVENT_BYTES,
    Visibility = VTIN_EVENT_VISIBILITY,
    Resumed = VTIN_EVENT_RESUMED,
    NoAnswer = VTIN_EVENT_NO_ANSWER,
};

// clang-format off
/// One of these, or a character, as in `Key{'q'}` and `Key{U'ö'}`. An input method's text is `Unnamed`.
enum class Key : std::uint32_t {
    Unnamed = VTIN_KEY_NONE, Escape = VTIN_KEY_ESCAPE, Enter, Tab, Backspace, Insert, Delete, Left, Right, Up, Down,
    PageUp, PageDown, Home, End, CapsLock, ScrollLock, NumLock, PrintScreen, Pause, Menu, F1, F2, F3, F4, F5, F6, F7,
    F8, F9, F10, F11, F12, F13, F14, F15, F16, F17, F18, F19, F20, F21, F22, F23, F24, F25, F26, F27, F28, F29, F30,
    F31, F32, F33, F34, F35, Kp0, Kp1, Kp2, Kp3, Kp4, Kp5, Kp6, Kp7, Kp8, Kp9, KpDecimal, KpDivide, KpMultiply,
    KpSubtract, KpAdd, KpEnter, KpEqual, KpSeparator, KpLeft, KpRight, KpUp, KpDown, KpPageUp, KpPageDown, KpHome,
    KpEnd, KpInsert, KpDelete, KpBegin, MediaPlay, MediaPause, MediaPlayPause, MediaReverse, MediaStop,
    MediaFastForward, MediaRewind, MediaTrackNext, MediaTrackPrevious, MediaRecord, LowerVolume, RaiseVolume,
    MuteVolume, LeftShift, LeftControl, LeftAlt, LeftSuper, LeftHyper, LeftMeta, RightShift, RightControl, RightAlt,
    RightSuper, RightHyper, RightMeta, IsoLevel3Shift, IsoLevel5Shift,
};

/// What a reply answers.
enum class Reply : std::uint8_t {
    Cursor = VTIN_REPLY_CURSOR, Da1, Da2, Da3, Status, Window, ModifyKeys, Version, Setting, Graphics, Mode, Keyboard,
    Termcap, Foreground, Background, CursorColor, Palette, Clipboard, PointerForeground, PointerBackground,
    TektronixForeground, TektronixBackground, SelectionBackground, TektronixCursor, SelectionForeground, SixelColors,
    SixelSize, Transfer,
};

enum class KeyAction : std::uint8_t { Press = VTIN_ACTION_PRESS, Repeat, Release };
enum class MouseAction : std::uint8_t { Press = VTIN_ACTION_PRESS, Release = VTIN_ACTION_RELEASE, Drag, Move, Wheel };
enum class Button : std::uint8_t { Left = VTIN_BUTTON_LEFT, Middle, Right, Back, Forward, Button10, Button11 };
enum class Wheel : std::uint8_t { Up = VTIN_WHEEL_UP, Down, Left, Right };
enum class Focus : std::uint8_t { Lost, Gained };
enum class Scheme : std::uint8_t { Dark = VTIN_SCHEME_DARK, Light };

/// A set of modifiers. `Mods{}` is the empty one.
enum class Mods : std::uint8_t {
    Shift = VTIN_MOD_SHIFT, Alt = VTIN_MOD_ALT, Ctrl = VTIN_MOD_CTRL, Super = VTIN_MOD_SUPER, Hyper = VTIN_MOD_HYPER,
    Meta = VTIN_MOD_META,
};
// clang-format on

constexpr Mods operator|(Mods one, Mods other) {
    return static_cast<Mods>(static_cast<unsigned>(one) | static_cast<unsigned>(other));
}
constexpr Mods operator&(Mods one, Mods other) {
    return static_cast<Mods>(static_cast<unsigned>(one) & static_cast<unsigned>(other));
}

/// An event. `->` reaches its fields, which stay valid; its payloads last only until the next event is decoded or read,
/// also in a copy. To keep one, make an OwnedEvent of it.
class Event {
public:
    explicit Event(const vtin_event &event, std::string_view payload = {}) : event_(event), payload_(payload) {}

    Kind kind() const { return static_cast<Kind>(event_.kind); }

    /// Each of these is empty for an event that has no such thing, and so equals no value.
    std::optional<Key> key() const { return only_if<Key>(kind() == Kind::Key, event_.code); }
    std::optional<KeyAction> key_action() const { return only_if<KeyAction>(kind() == Kind::Key, event_.action); }
    std::optional<MouseAction> mouse_action() const {
        return only_if<MouseAction>(kind() == Kind::Mouse, event_.action);
    }
    /// That of a press, release, drag, click or hold.
    std::optional<Button> button() const {
        const bool has_one = kind() == Kind::Click || kind() == Kind::Hold || (kind() == Kind::Mouse && !wheel());
        return only_if<Button>(has_one && event_.code != VTIN_BUTTON_NONE, event_.code);
    }
    std::optional<Wheel> wheel() const { return only_if<Wheel>(mouse_action() == MouseAction::Wheel, event_.code); }
    std::optional<Focus> focus() const { return only_if<Focus>(kind() == Kind::Focus, event_.code); }
    std::optional<Scheme> scheme() const { return only_if<Scheme>(kind() == Kind::Scheme, event_.code); }
    std::optional<Reply> reply() const { return only_if<Reply>(kind() == Kind::Reply, event_.action); }
    /// From a connection: the id of the request that this event ends.
    std::optional<std::uint16_t> request() const { return only_if<std::uint16_t>(event_.request != 0, event_.request); }
    /// Why that has no answer: VTIN_UNSUPPORTED or VTIN_TIMEOUT.
    std::optional<vtin_status> no_answer() const { return only_if<vtin_status>(kind() == Kind::NoAnswer, event_.code); }

    Mods mods() const { return static_cast<Mods>(event_.mods); }
    /// Whether all of these are held.
    bool holds(Mods wanted) const { return (mods() & wanted) == wanted; }

    const vtin_event *operator->() const { return &event_; }
    const vtin_event &raw() const { return event_; }
    bool has(std::uint16_t flag) const { return (event_.flags & flag) != 0; }
    std::string_view payload() const { return payload_; }
    std::string_view text() const { return payload_.substr(event_.text_offset, event_.text_len); }
    std::string_view name() const { return payload_.substr(event_.name_offset, event_.name_len); }
    std::string_view token() const { return payload_.substr(event_.token_offset, event_.token_len); }
    /// What the event came from, with VTIN_OPTION_KEEP_BYTES.
    std::string_view bytes() const { return payload_.substr(event_.bytes_offset, event_.bytes_len); }

    /// The numbers of a reply such as DA1.
    std::vector<std::uint32_t> params() const {
        std::vector<std::uint32_t> all(text().size());
        std::size_t count = 0;
        detail::check(vtin_params_parse(detail::bytes(text()), text().size(), all.data(), all.size(), &count));
        all.resize(count);
        return all;
    }

    /// The Windows key records of a key; none for another kind.
    std::vector<vtin_record> records() const {
        std::size_t count = 0;
        vtin_event_to_records(&event_, detail::bytes(payload_), payload_.size(), nullptr, 0, &count);
        std::vector<vtin_record> all(count);
        detail::check(
            vtin_event_to_records(&event_, detail::bytes(payload_), payload_.size(), all.data(), count, &count));
        return all;
    }

    /// The event line.
    std::string to_string() const {
        return detail::text([this](auto... out) { return format(out...); });
    }

    friend std::ostream &operator<<(std::ostream &stream, const Event &event) {
        detail::with_output([&](auto... out) { return event.format(out...); }, [&](auto line) { stream << line; });
        return stream;
    }

private:
    friend class OwnedEvent;

    template <class T> static std::optional<T> only_if(bool applies, std::uint32_t value) {
        return applies ? std::optional(static_cast<T>(value)) : std::nullopt;
    }

    vtin_status format(char *out, std::size_t capacity, std::size_t *len) const {
        return vtin_event_format(&event_, detail::bytes(payload_), payload_.size(), out, capacity, len);
    }

    vtin_event event_;
    std::string_view payload_;
};

/// An event with its own copy of its payloads, for a queue or another thread.
class OwnedEvent : public Event {
public:
    OwnedEvent() : Event(vtin_event{}) {}
    OwnedEvent(const Event &event) : Event(event.raw()) {
        keep(event.text(), event_.text_offset);
        keep(event.name(), event_.name_offset);
        keep(event.token(), event_.token_offset);
        keep(event.bytes(), event_.bytes_offset);
        payload_ = kept_;
    }
    OwnedEvent(const OwnedEvent &other) : Event(other.raw()), kept_(other.kept_) { payload_ = kept_; }
    OwnedEvent(OwnedEvent &&other) noexcept : OwnedEvent() { swap(other); }
    OwnedEvent &operator=(OwnedEvent other) noexcept { return swap(other), *this; }
    ~OwnedEvent() = default;

private:
    void keep(std::string_view part, std::uint32_t &offset) {
        offset = part.empty() ? 0 : static_cast<std::uint32_t>(kept_.size());
        kept_ += part;
    }
    void swap(OwnedEvent &other) noexcept {
        std::swap(event_, other.event_);
        kept_.swap(other.kept_);
        payload_ = kept_;
        other.payload_ = other.kept_;
    }

    std::string kept_;
};

/// Events that are there already, until the next call on the object that gave them.
class Batch {
public:
    using iterator = detail::Iterator<Event, vtin_event>;

    Batch(const vtin_event *events, std::size_t count, std::string_view payload, vtin_status status = VTIN_OK)
        : events_(events), count_(count), payload_(payload), status_(status) {}
    Batch(const vtin_event *events, const vtin_batch &batch, vtin_status status = VTIN_OK)
        : Batch(events, batch.count, {reinterpret_cast<const char *>(batch.payload), batch.payload_len}, status) {}

    iterator begin() const { return {events_, payload_}; }
    iterator end() const { return {events_ + count_, payload_}; }
    std::size_t size() const { return count_; }
    bool empty() const { return count_ == 0; }
    Event operator[](std::size_t index) const { return Event(events_[index], payload_); }
    /// From a pump: VTIN_OK, or why there is no event: VTIN_TIMEOUT, VTIN_WOKEN, VTIN_CLOSED or VTIN_UNSUPPORTED.
    vtin_status status() const { return status_; }
    explicit operator bool() const { return count_ > 0; }

private:
    friend class Gestures;
    friend class Pump;
    struct Copy {
        std::vector<vtin_event> events;
        std::string payload;
    };

    /// For a batch that outlives the temporary that gave it.
    Batch detached() const {
        auto copy = std::make_shared<const Copy>(Copy{{events_, events_ + count_}, std::string(payload_)});
        Batch batch(copy->events.data(), count_, copy->payload, status_);
        batch.copy_ = std::move(copy);
        return batch;
    }

    std::shared_ptr<const Copy> copy_;
    const vtin_event *events_;
    std::size_t count_;
    std::string_view payload_;
    vtin_status status_;
};

/// The events of one read, for one pass. They are decoded a batch at a time, so leaving early loses the rest.
template <class Fill> class [[nodiscard]] Events {
public:
    struct End {};

    class Iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = Event;
        using difference_type = std::ptrdiff_t;
        using pointer = void;
        using reference = Event;

        Iterator(End = {}) {}
        explicit Iterator(Events &events) : events_(&events) {}
        Event operator*() const {
            const vtin_batch &batch = events_->batch_;
            return Event(events_->room_[events_->index_],
                         {reinterpret_cast<const char *>(batch.payload), batch.payload_len});
        }
        Iterator &operator++() { return ++events_->index_, events_->refill(), *this; }
        void operator++(int) { ++*this; }
        bool operator==(const Iterator &other) const { return is_done() == other.is_done(); }
        bool operator!=(const Iterator &other) const { return is_done() != other.is_done(); }

    private:
        bool is_done() const { return !events_ || events_->index_ >= events_->batch_.count; }

        Events *events_ = nullptr;
    };

    explicit Events(Fill fill) : fill_(std::move(fill)) { batch_.more = 1; }
    Iterator begin() { return refill(), Iterator(*this); }
    Iterator end() const { return {}; }

private:
    void refill() {
        while (index_ >= batch_.count && batch_.more) {
            consumed_ += batch_.consumed;
            detail::check(fill_(consumed_, room_.data(), room_.size(), &batch_));
            index_ = 0;
        }
    }

    Fill fill_;
    std::array<vtin_event, detail::batch_size> room_;
    vtin_batch batch_{};
    std::size_t consumed_ = 0, index_ = 0;
};

/// A key binding that works alike under every keyboard protocol.
class Shortcut {
public:
    /// Throws an Error that names the bad part.
    explicit Shortcut(const std::string &text) {
        if (const auto error = read(text)) detail::fail(*error);
    }
    Shortcut(std::uint32_t key, std::uint32_t mods) : shortcut_{key, mods} {}
    explicit Shortcut(Key key, Mods mods = {})
        : Shortcut(static_cast<std::uint32_t>(key), static_cast<std::uint32_t>(mods)) {}

    /// For a user's text: throws nothing, and sets `message` if there is no shortcut.
    static std::optional<Shortcut> parse(const std::string &text, std::string *message = nullptr) {
        Shortcut shortcut(0, 0);
        const auto error = shortcut.read(text);
        return detail::unless(error, message, shortcut);
    }

    /// The shortcut that a key event is, for "press a key to bind".
    static std::optional<Shortcut> of(const Event &event) {
        vtin_shortcut found;
        const std::string_view payload = event.payload();
        if (vtin_shortcut_from_event(&event.raw(), detail::bytes(payload), payload.size(), &found)) return {};
        return Shortcut(found.key, found.mods);
    }

    const vtin_shortcut &raw() const { return shortcut_; }
    bool matches(const Event &event) const {
        return vtin_shortcut_matches(&shortcut_, &event.raw(), detail::bytes(event.payload()), event.payload().size());
    }
    std::string to_string() const {
        return detail::text([this](auto... out) { return vtin_shortcut_format(&shortcut_, out...); });
    }

    /// Two spellings of one shortcut are equal. To look an event up, use a Keymap: it can match several.
    friend bool operator==(const Shortcut &one, const Shortcut &other) { return one.id() == other.id(); }
    friend bool operator!=(const Shortcut &one, const Shortcut &other) { return one.id() != other.id(); }
    friend bool operator<(const Shortcut &one, const Shortcut &other) { return one.id() < other.id(); }
    friend bool operator>(const Shortcut &one, const Shortcut &other) { return other < one; }
    friend bool operator<=(const Shortcut &one, const Shortcut &other) { return !(other < one); }
    friend bool operator>=(const Shortcut &one, const Shortcut &other) { return !(one < other); }

private:
    friend std::hash<Shortcut>;

    std::optional<Error> read(const std::string &text) {
        return detail::parse([&](auto... out) { return vtin_shortcut_parse(text.c_str(), &shortcut_, out...); });
    }

    std::uint64_t id() const {
        // A capital is its small letter with Shift, and only the library knows each script's.
        vtin_shortcut plain = shortcut_;
        std::array<char, 96> text;
        const bool may_be_capital =
            (plain.key >= 'A' && plain.key <= 'Z') || (plain.key > 0x7f && plain.key < VTIN_KEY_ESCAPE);
        if (may_be_capital && vtin_shortcut_format(&shortcut_, text.data(), text.size(), nullptr) == VTIN_OK)
            vtin_shortcut_parse(text.data(), &plain, nullptr, 0);
        return std::uint64_t{plain.key} << 32 | plain.mods;
    }

    vtin_shortcut shortcut_{};
};

/// Turns bytes or console records into events. Times are milliseconds on the host's clock.
class Decoder {
    using Call = detail::Call<vtin_decoder>;

public:
    explicit Decoder(vtin_options options = {}) {
        options = detail::sized(options);
        decoder_.reset(detail::make<vtin_decoder>(vtin_decoder_new, &options), vtin_decoder_free);
    }
    Decoder(Decoder &&) = default;
    Decoder &operator=(Decoder &&) = default;

    /// `bytes` has to outlive the loop over the events. The decoder need not.
    Events<Call> feed(std::string_view bytes, std::uint64_t now) {
        return Events(Call{detail::feed<vtin_decoder_feed>, decoder_, now, bytes});
    }
    template <class Temporary, class = std::enable_if_t<std::is_same_v<Temporary, std::string>>>
    void feed(Temporary &&bytes, std::uint64_t now) = delete;

    Events<Call> feed_records(const vtin_record *records, std::size_t len, std::uint64_t now) {
        return Events(Call{detail::feed_records<vtin_decoder_feed_records>, decoder_, now, {}, records, len});
    }
    Events<Call> expire(std::uint64_t now) { return Events(Call{detail::tell<vtin_decoder_expire>, decoder_, now}); }
    Events<Call> finish() {
        const auto run = [](const Call &call, std::size_t, auto... out) {
            return vtin_decoder_finish(call.object.get(), out...);
        };
        return Events(Call{run, decoder_});
    }
    std::optional<std::uint64_t> deadline() const { return detail::deadline(vtin_decoder_deadline, get()); }
    void set_options(vtin_options options) {
        options = detail::sized(options);
        detail::check(vtin_decoder_set_options(get(), &options));
    }
    /// Makes 2 to 16 bytes that begin with a control that key, before any built-in meaning.
    void define_key(std::string_view bytes, const Shortcut &key) {
        detail::check(
            vtin_decoder_define_key(get(), detail::bytes(bytes), bytes.size(), key.raw().key, key.raw().mods));
    }
    void forget_keys() { detail::check(vtin_decoder_forget_keys(get())); }
    void set_cursor_queries(std::uint32_t count) { detail::check(vtin_decoder_set_cursor_queries(get(), count)); }
    void set_window(std::int16_t left, std::int16_t top, std::int16_t right, std::int16_t bottom) {
        detail::check(vtin_decoder_set_window(get(), left, top, right, bottom));
    }
    vtin_decoder *get() const { return decoder_.get(); }

private:
    std::shared_ptr<vtin_decoder> decoder_;
};

/// The string that switches VTIN_MODE_ bits on.
inline std::string enable(std::uint32_t modes) {
    return detail::text([=](auto... out) { return vtin_modes_enable(modes, out...); });
}

/// The string that undoes exactly that.
inline std::string disable(std::uint32_t modes) {
    return detail::text([=](auto... out) { return vtin_modes_disable(modes, out...); });
}

/// A VTIN_QUERY_, with the number or name that it takes.
struct Query {
    Query(std::uint32_t kind, std::uint32_t number = 0) : kind(kind), number(number) {}
    Query(std::uint32_t kind, std::string name) : kind(kind), name(std::move(name)) {}
    std::string to_string() const {
        return detail::text([this](auto... out) { return vtin_query_format(kind, number, name.c_str(), out...); });
    }

    std::uint32_t kind, number = 0;
    std::string name;
};

/// Turns events into the host's actions, which are numbers.
class Keymap {
public:
    /// Throws an Error that names the bad part of a binding.
    explicit Keymap(const std::vector<std::pair<std::string, std::uint32_t>> &bindings) {
        if (const auto error = bind(bindings)) detail::fail(*error);
    }

    /// For a user's bindings: throws nothing, and sets `message` if one is bad.
    static std::optional<Keymap> parse(const std::vector<std::pair<std::string, std::uint32_t>> &bindings,
                                       std::string *message = nullptr) {
        Keymap keymap(std::vector<std::pair<std::string, std::uint32_t>>{});
        const auto error = keymap.bind(bindings);
        return detail::unless(error, message, std::move(keymap));
    }

    /// Calls `on_action(number)` and `on_unbound(event)` for what became of `event` and of those that were held.
    template <class OnAction, class OnUnbound>
    void feed(const Event &event, std::uint64_t now, OnAction on_action, OnUnbound on_unbound) {
        const std::string_view payload = event.payload();
        dispatch(
            [&](auto... out) {
                return vtin_keymap_feed(get(), &event.raw(), detail::bytes(payload), payload.size(), now, out...);
            },
            event, on_action, on_unbound);
    }
    template <class OnAction, class OnUnbound>
    void expire(std::uint64_t now, OnAction on_action, OnUnbound on_unbound) {
        dispatch([&](auto... out) { return vtin_keymap_expire(get(), now, out...); }, Event(vtin_event{}), on_action,
                 on_unbound);
    }
    std::optional<std::uint64_t> deadline() const { return detail::deadline(vtin_keymap_deadline, get()); }
    void set_timeout(Timeout timeout) { detail::check(vtin_keymap_set_timeout(get(), detail::milliseconds(timeout))); }
    std::vector<vtin_conflict> conflicts() const {
        std::size_t count = 0;
        vtin_keymap_conflicts(get(), nullptr, 0, &count);
        std::vector<vtin_conflict> all(count);
        detail::check(vtin_keymap_conflicts(get(), all.data(), count, &count));
        return all;
    }
    vtin_keymap *get() const { return keymap_.get(); }

private:
    std::optional<Error> bind(const std::vector<std::pair<std::string, std::uint32_t>> &bindings) {
        keymap_.reset(detail::make<vtin_keymap>(vtin_keymap_new, bindings.size()));
        for (const auto &binding : bindings) {
            auto error = detail::parse([&](auto... message) {
                return vtin_keymap_bind(get(), binding.first.c_str(), binding.second, message...);
            });
            if (error) return error;
        }
        return std::nullopt;
    }

    template <class Fill, class OnAction, class OnUnbound>
    static void dispatch(Fill fill, const Event &fed, OnAction &on_action, OnUnbound &on_unbound) {
        std::array<vtin_mapped, VTIN_KEYMAP_RESULTS> all;
        std::size_t count = 0;
        detail::check(fill(all.data(), all.size(), &count));
        std::for_each_n(all.begin(), count, [&](const vtin_mapped &one) {
            if (one.kind == VTIN_MAPPED_ACTION) on_action(one.action);
            if (one.kind == VTIN_MAPPED_UNBOUND) on_unbound(fed);
            if (one.kind == VTIN_MAPPED_GIVEN_BACK)
                on_unbound(Event(one.event, {reinterpret_cast<const char *>(one.text), sizeof one.text}));
        });
    }

    detail::Owner<vtin_keymap, vtin_keymap_free> keymap_;
};

/// The part of a Connection that negotiates, for a host that wants it alone.
class Handshake {
public:
    explicit Handshake(vtin_handshake_options options = {}, const std::string &term = {},
                       const std::string &term_program = {}) {
        options = detail::sized(options);
        handshake_.reset(
            detail::make<vtin_handshake>(vtin_handshake_new, &options, term.c_str(), term_program.c_str()));
    }

    /// What has to be sent to the terminal now. Mostly that is nothing.
    std::string output(std::uint64_t now) {
        return detail::text([&](auto... out) { return vtin_handshake_write(get(), now, out...); });
    }
    /// True if the event answers the handshake, and is not for the host.
    bool feed(const Event &event, std::uint64_t now) {
        return vtin_handshake_feed(get(), &event.raw(), detail::bytes(event.payload()), event.payload().size(), now);
    }
    std::optional<std::uint64_t> deadline() const { return detail::deadline(vtin_handshake_deadline, get()); }
    void expire(std::uint64_t now) { detail::check(vtin_handshake_expire(get(), now)); }
    void configure(Decoder &decoder, vtin_options options = {}) const {
        options = detail::sized(options);
        detail::check(vtin_handshake_configure(get(), decoder.get(), &options));
    }
    void set_modes(std::uint32_t modes) { detail::check(vtin_handshake_set_modes(get(), modes)); }
    void leave(std::uint64_t now, bool mid_sequence = false) {
        detail::check(vtin_handshake_leave(get(), now, mid_sequence));
    }
    void resume() { detail::check(vtin_handshake_resume(get())); }
    vtin_support support() const {
        vtin_support support;
        detail::check(vtin_handshake_support(get(), &support));
        return support;
    }
    bool can_tell(const Shortcut &shortcut) const { return vtin_handshake_can_tell(get(), &shortcut.raw()); }
    vtin_handshake *get() const { return handshake_.get(); }

private:
    detail::Owner<vtin_handshake, vtin_handshake_free> handshake_;
};

/// The whole conversation with one terminal, for a host with its own I/O. It gives the events that a pump gives.
///
/// Send the `output`, wait for input until the `deadline`, and loop over the events of `feed` or else of `expire`.
/// To end, call `leave` and go on until `has_left`. A call that gives events is made when the loop over them begins.
class Connection {
    using Call = detail::Call<vtin_connection>;

public:
    explicit Connection(vtin_connection_options options = {}, vtin_options decoding = {},
                        std::optional<vtin_gesture_options> gestures = {}, const std::string &term = {},
                        const std::string &term_program = {}) {
        detail::with_options(options, decoding, gestures, [&](auto... all) {
            connection_.reset(
                detail::make<vtin_connection>(vtin_connection_new, all..., term.c_str(), term_program.c_str()),
                vtin_connection_free);
        });
    }
    Connection(Connection &&) = default;
    Connection &operator=(Connection &&) = default;

    /// `bytes` has to outlive the loop over the events.
    Events<Call> feed(std::string_view bytes, std::uint64_t now) {
        return Events(Call{detail::feed<vtin_connection_feed>, connection_, now, bytes});
    }
    template <class Temporary, class = std::enable_if_t<std::is_same_v<Temporary, std::string>>>
    void feed(Temporary &&bytes, std::uint64_t now) = delete;

    Events<Call> feed_records(const vtin_record *records, std::size_t len, std::uint64_t now) {
        return Events(Call{detail::feed_records<vtin_connection_feed_records>, connection_, now, {}, records, len});
    }
    Events<Call> expire(std::uint64_t now) { return once({detail::tell<vtin_connection_expire>, connection_, now}); }
    /// For 0 columns or rows the terminal is asked.
    Events<Call> resize(std::uint32_t columns, std::uint32_t rows, std::uint64_t now, std::uint32_t pixel_width = 0,
                        std::uint32_t pixel_height = 0) {
        Call resizing{[](const Call &call, std::size_t, auto... out) {
                          const auto &size = call.size;
                          return vtin_connection_resize(call.object.get(), size[0], size[1], size[2], size[3], call.now,
                                                        out...);
                      },
                      connection_, now};
        resizing.size = {columns, rows, pixel_width, pixel_height};
        return once(std::move(resizing));
    }
    Events<Call> finish(std::uint64_t now) { return once({detail::tell<vtin_connection_finish>, connection_, now}); }

    /// Gives the request's id. It ends once, in an event with that `request()`: the answer, or one of Kind::NoAnswer.
    std::uint16_t ask(const Query &query, Timeout timeout, std::uint64_t now) {
        std::uint16_t id = 0;
        detail::check(vtin_connection_ask(get(), query.kind, query.number, query.name.c_str(),
                                          detail::milliseconds(timeout), now, &id));
        return id;
    }
    /// The same for any question. `flags` is 0 or VTIN_THROUGH_TMUX.
    std::uint16_t ask_raw(const std::string &question, const std::string &answer_start, Timeout timeout,
                          std::uint64_t now, std::uint32_t flags = 0) {
        std::uint16_t id = 0;
        detail::check(vtin_connection_ask_raw(get(), question.c_str(), answer_start.c_str(), flags,
                                              detail::milliseconds(timeout), now, &id));
        return id;
    }
    /// As a decoder's.
    void define_key(std::string_view bytes, const Shortcut &key) {
        detail::check(
            vtin_connection_define_key(get(), detail::bytes(bytes), bytes.size(), key.raw().key, key.raw().mods));
    }
    void forget_keys() { detail::check(vtin_connection_forget_keys(get())); }
    void cancel(std::uint16_t id) { detail::check(vtin_connection_cancel(get(), id)); }
    void probe() { detail::check(vtin_connection_probe(get())); }
    void leave(std::uint64_t now) { detail::check(vtin_connection_leave(get(), now)); }
    void resume() { detail::check(vtin_connection_resume(get())); }
    void set_options(vtin_connection_options options, vtin_options decoding = {},
                     std::optional<vtin_gesture_options> gestures = {}) {
        detail::with_options(options, decoding, gestures,
                             [this](auto... all) { detail::check(vtin_connection_set_options(get(), all...)); });
    }
    void set_paste_types(const std::string &types) {
        detail::check(vtin_connection_set_paste_types(get(), types.c_str()));
    }
    void set_window(std::int16_t left, std::int16_t top, std::int16_t right, std::int16_t bottom) {
        detail::check(vtin_connection_set_window(get(), left, top, right, bottom));
    }

    /// What has to be sent to the terminal now. Mostly that is nothing.
    std::string output(std::uint64_t now) {
        std::array<char, VTIN_OUTPUT_CAP> room;
        std::size_t len = 0;
        detail::check(vtin_connection_write(get(), now, room.data(), room.size(), &len));
        return {room.data(), len};
    }
    std::optional<std::uint64_t> deadline() const { return detail::deadline(vtin_connection_deadline, get()); }

    /// For a host that has no time to leave: it sends these, and calls `note_left`.
    std::string restore_bytes() const {
        return detail::text([this](auto... out) { return vtin_connection_restore_bytes(get(), out...); });
    }
    void note_left(bool has_read = false) { detail::check(vtin_connection_note_left(get(), has_read)); }
    bool has_left() const { return (support().flags & VTIN_SUPPORT_LEFT) != 0; }
    vtin_support support() const {
        vtin_support support;
        detail::check(vtin_connection_support(get(), &support));
        return support;
    }
    bool can_tell(const Shortcut &shortcut) const { return vtin_connection_can_tell(get(), &shortcut.raw()); }
    vtin_connection *get() const { return connection_.get(); }

private:
    static Events<Call> once(Call call) {
        call.go_on = detail::feed<vtin_connection_feed>;
        return Events(std::move(call));
    }

    std::shared_ptr<vtin_connection> connection_;
};

/// Adds clicks and holds to a stream of events.
class Gestures {
public:
    explicit Gestures(vtin_gesture_options options = {}) {
        options = detail::sized(options);
        gestures_.reset(detail::make<vtin_gestures>(vtin_gestures_new, &options));
    }

    /// The event, and after it the click that it completes.
    Batch feed(const Event &event, std::uint64_t now) && { return feed(event, now).detached(); }
    Batch feed(const Event &event, std::uint64_t now) & {
        std::size_t count = 0;
        detail::check(vtin_gestures_feed(get(), &event.raw(), 1, now, room_.data(), room_.size(), &count));
        return {room_.data(), count, event.payload()};
    }
    std::optional<std::uint64_t> deadline() const { return detail::deadline(vtin_gestures_deadline, get()); }
    std::optional<Event> expire(std::uint64_t now) {
        vtin_event hold;
        detail::check(vtin_gestures_expire(get(), now, &hold));
        return hold.kind ? std::optional(Event(hold)) : std::nullopt;
    }
    void reset() { detail::check(vtin_gestures_reset(get())); }
    vtin_gestures *get() const { return gestures_.get(); }

private:
    detail::Owner<vtin_gestures, vtin_gestures_free> gestures_;
    std::array<vtin_event, 2> room_{};
};

/// Finds the region that a mouse event is for.
class Router {
public:
    /// What one event means to the regions.
    class Results {
    public:
        const vtin_routed *begin() const { return all_.data(); }
        const vtin_routed *end() const { return all_.data() + count_; }

    private:
        friend Router;
        std::array<vtin_routed, VTIN_ROUTER_RESULTS> all_{};
        std::size_t count_ = 0;
    };

    Router() : router_(detail::make<vtin_router>(vtin_router_new)) {}

    void set_regions(const std::vector<vtin_region> &regions) {
        detail::check(vtin_router_set_regions(get(), regions.data(), regions.size()));
    }
    void set_grab(std::optional<std::uint32_t> id) {
        detail::check(vtin_router_set_grab(get(), id.value_or(VTIN_NO_REGION)));
    }
    Results route(const Event &event) {
        Results results;
        detail::check(
            vtin_router_route(get(), &event.raw(), results.all_.data(), results.all_.size(), &results.count_));
        return results;
    }
    vtin_router *get() const { return router_.get(); }

private:
    detail::Owner<vtin_router, vtin_router_free> router_;
};

/// Turns events into the bytes that a terminal in certain modes sends.
class Encoder {
public:
    enum class Result { Unsupported, Nearest, Exact };

    explicit Encoder(std::uint32_t modes = VTIN_MODES_LEGACY)
        : encoder_(detail::make<vtin_encoder>(vtin_encoder_new, modes)) {}

    /// Appends the event's bytes to `out`.
    Result encode(const Event &event, std::string &out) {
        std::uint32_t exact = 0;
        const vtin_status status = append(out, [&](std::uint8_t *room, std::size_t capacity, std::size_t *len) {
            const std::string_view payload = event.payload();
            return vtin_encoder_encode(get(), &event.raw(), detail::bytes(payload), payload.size(), room, capacity, len,
                                       &exact);
        });
        return status != VTIN_OK ? Result::Unsupported : exact ? Result::Exact : Result::Nearest;
    }

    /// Appends what a PTY wrapper passes on for an event from a decoder with VTIN_OPTION_KEEP_BYTES.
    void translate(const Event &event, std::string &out) {
        append(out, [&](std::uint8_t *room, std::size_t capacity, std::size_t *len) {
            const std::string_view payload = event.payload();
            std::size_t consumed = 0;
            return vtin_encoder_translate(get(), &event.raw(), 1, detail::bytes(payload), payload.size(), room,
                                          capacity, len, &consumed);
        });
    }
    void set_modes(std::uint32_t modes) { detail::check(vtin_encoder_set_modes(get(), modes)); }
    vtin_encoder *get() const { return encoder_.get(); }

private:
    template <class Write> static vtin_status append(std::string &out, Write write) {
        return detail::with_output(
            [&](char *room, auto... rest) { return write(reinterpret_cast<std::uint8_t *>(room), rest...); },
            [&](std::string_view bytes) { out += bytes; });
    }

    detail::Owner<vtin_encoder, vtin_encoder_free> encoder_;
};

/// Reaches a pump from any thread. It may outlive the pump.
class Waker {
public:
    explicit Waker(const vtin_pump *pump) : waker_(detail::make<vtin_waker>(vtin_waker_new, pump)) {}
    void wake() const noexcept { vtin_waker_wake(waker_.get()); }
    void check_terminal() const noexcept { vtin_waker_check_terminal(waker_.get()); }

private:
    detail::Owner<vtin_waker, vtin_waker_free> waker_;
};

namespace detail {
#ifdef _WIN32
inline void *poll_handle(std::ptrdiff_t number) {
    return reinterpret_cast<void *>(number);
}
#else
inline int poll_handle(std::ptrdiff_t number) {
    return static_cast<int>(number);
}
#endif
} // namespace detail

/// A descriptor on Unix, and a `HANDLE` on Windows.
using PollHandle = decltype(detail::poll_handle(0));

/// An open terminal, which is restored when this is destroyed.
class Pump {
public:
    /// What `probe` found, as VTIN_MODE_ bits.
    struct Support {
        bool answered;
        std::uint32_t modes, best;
    };

    explicit Pump(vtin_pump_options options = {}, vtin_options decoding = {},
                  std::optional<vtin_gesture_options> gestures = {}) {
        if (const auto error = start(options, decoding, gestures)) detail::fail(*error);
    }

    /// The same, but it throws nothing, and sets `message` if it fails, as it does with no terminal.
    static std::optional<Pump> open(vtin_pump_options options = {}, vtin_options decoding = {},
                                    std::optional<vtin_gesture_options> gestures = {}, std::string *message = nullptr) {
        Pump pump(Unopened(0));
        const auto error = pump.start(options, decoding, gestures);
        return detail::unless(error, message, std::move(pump));
    }

    /// Waits for events. The batch is false if there is none, and its status then says why.
    /// Where exceptions are switched off, that of a read or a query may be VTIN_ERROR_IO.
    Batch read(Timeout timeout = {}) & {
        vtin_batch batch{};
        return received(vtin_pump_read(get(), detail::milliseconds(timeout), room_.data(), room_.size(), &batch),
                        batch);
    }
    Batch read(Timeout timeout = {}) && { return read(timeout).detached(); }

    /// Asks the terminal. The batch holds the answer, or else is false and has a status that says why.
    Batch query(const Query &query, Timeout timeout) & {
        vtin_batch batch{};
        return received(vtin_pump_query(get(), query.kind, query.number, query.name.c_str(),
                                        detail::milliseconds(timeout), room_.data(), &batch),
                        batch);
    }
    Batch query(const Query &asked, Timeout timeout) && { return query(asked, timeout).detached(); }

    /// The same for any question. `flags` is 0 or VTIN_THROUGH_TMUX.
    Batch query_raw(const std::string &question, const std::string &answer_start, Timeout timeout,
                    std::uint32_t flags = 0) & {
        vtin_batch batch{};
        return received(vtin_pump_query_raw(get(), question.c_str(), answer_start.c_str(), flags,
                                            detail::milliseconds(timeout), room_.data(), &batch),
                        batch);
    }
    Batch query_raw(const std::string &question, const std::string &answer_start, Timeout timeout,
                    std::uint32_t flags = 0) && {
        return query_raw(question, answer_start, timeout, flags).detached();
    }

    /// For a host's own loop: wait for one of these for at most `poll_timeout()`. Then read with no time to wait, until
    /// that gives no event.
    std::vector<PollHandle> poll_handles() const {
        std::array<std::ptrdiff_t, 8> numbers{};
        std::size_t count = 0;
        check(vtin_pump_poll_handles(get(), numbers.data(), numbers.size(), &count));
        std::vector<PollHandle> handles(count);
        for (std::size_t i = 0; i < count; i++) handles[i] = detail::poll_handle(numbers[i]);
        return handles;
    }
    Timeout poll_timeout() const {
        std::uint32_t limit = 0;
        check(vtin_pump_poll_timeout(get(), &limit));
        return limit == VTIN_NEVER ? Timeout() : std::chrono::milliseconds(limit);
    }

    /// What has been learnt so far.
    vtin_support support() const {
        vtin_support support;
        check(vtin_pump_support(get(), &support));
        return support;
    }
    bool can_tell(const Shortcut &shortcut) const { return vtin_pump_can_tell(get(), &shortcut.raw()); }

    /// When the events of the last read were taken from the terminal.
    std::chrono::steady_clock::time_point arrival() const {
        std::uint64_t age = 0;
        check(vtin_pump_event_age(get(), &age));
        return std::chrono::steady_clock::now() - std::chrono::microseconds(age);
    }

    Support probe(Timeout timeout, std::uint32_t wanted = VTIN_MODES_DEFAULT) {
        Support support{};
        support.answered = check(vtin_pump_probe(get(), detail::milliseconds(timeout), wanted, &support.modes,
                                                 &support.best)) == VTIN_OK;
        return support;
    }

    /// The terminal's size now, as a resize event.
    Event size() {
        vtin_event size;
        check(vtin_pump_terminal_size(get(), &size));
        return Event(size);
    }

    void set_modes(std::uint32_t modes) { check(vtin_pump_set_modes(get(), modes)); }
    /// Ignores the flags that count only at the start: `VTIN_PUMP_RELAY`, `_NO_HANDSHAKE`, `_NATIVE_CONSOLE`,
    /// `_NO_SIGNALS`, `_RESTORE_BEFORE_HANDLERS`, and `_USE_FD` with `fd`.
    void set_options(vtin_pump_options options, vtin_options decoding = {},
                     std::optional<vtin_gesture_options> gestures = {}) {
        detail::with_options(options, decoding, gestures,
                             [this](auto... all) { check(vtin_pump_set_options(get(), all...)); });
    }
    void set_restore_bytes(std::string_view bytes) {
        check(vtin_pump_set_restore_bytes(get(), detail::bytes(bytes), bytes.size()));
    }
    void set_paste_types(const std::string &types) { check(vtin_pump_set_paste_types(get(), types.c_str())); }
    /// As a decoder's. Forgetting drops the keys of terminfo too.
    void define_key(std::string_view bytes, const Shortcut &key) {
        check(vtin_pump_define_key(get(), detail::bytes(bytes), bytes.size(), key.raw().key, key.raw().mods));
    }
    void forget_keys() { check(vtin_pump_forget_keys(get())); }
    void write(std::string_view bytes) { check(vtin_pump_write(get(), detail::bytes(bytes), bytes.size())); }
    void suspend() { check(vtin_pump_suspend(get())); }
    void resume() { check(vtin_pump_resume(get())); }
    void stop_job() { check(vtin_pump_stop_job(get())); }
    /// Restores the terminal now, and reports an error that the destructor would hide.
    void close() { detail::check(vtin_pump_close(pump_.release())); }
    Waker waker() const { return Waker(get()); }
    vtin_pump *get() const { return pump_.get(); }

private:
    // No `{}` converts to it, so that it makes no call of the public constructor ambiguous.
    struct Unopened {
        explicit Unopened(int) {}
    };
    explicit Pump(Unopened) {}

    std::optional<Error> start(vtin_pump_options options, vtin_options decoding,
                               std::optional<vtin_gesture_options> gestures) {
        vtin_pump *pump = nullptr;
        vtin_status status = VTIN_OK;
        detail::with_options(options, decoding, gestures, [&](auto... all) { status = vtin_pump_open(all..., &pump); });
        pump_.reset(pump);
        return status < 0 ? std::optional(Error(status)) : std::nullopt;
    }

    Batch received(vtin_status status, const vtin_batch &batch) const {
        if (!detail::has_exceptions && status == VTIN_ERROR_IO) return {room_.data(), 0, {}, status};
        return {room_.data(), batch, check(status)};
    }

    vtin_status check(vtin_status status) const {
        if (status >= 0) return status;
        const Error error(status, status == VTIN_ERROR_IO ? vtin_pump_error(get()) : nullptr);
        // So that the words can be read afterwards.
        if (!detail::has_exceptions) vtin_pump_restore_all();
        detail::fail(error);
    }

    detail::Owner<vtin_pump, vtin_pump_close> pump_;
    std::array<vtin_event, detail::batch_size> room_{};
};

} // namespace vtin

template <> struct std::hash<vtin::Shortcut> {
    std::size_t operator()(const vtin::Shortcut &shortcut) const { return std::hash<std::uint64_t>()(shortcut.id()); }
};

#ifdef __cpp_lib_format
// clang-format off
/// An event is its line and a shortcut its text, with a string's width and fill.
template <class T>
    requires std::is_base_of_v<vtin::Event, T> || std::is_same_v<T, vtin::Shortcut>
struct std::formatter<T, char> : std::formatter<std::string_view> {
    template <class Context> auto format(const T &value, Context &context) const {
        return std::formatter<std::string_view>::format(value.to_string(), context);
    }
};
// clang-format on
#endif

#endif // VTIN_HPP
