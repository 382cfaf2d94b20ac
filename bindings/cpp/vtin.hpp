// vtin for C++17: owners, ranges and views over vtin.h, which has the details of each call.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef VTIN_HPP
#define VTIN_HPP

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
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

#include <vtin.h>

namespace vtin {

/// Misuse, or a failure of the system. Bad input from the terminal is an event, never this.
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

inline vtin_status check(vtin_status status) {
    if (status < 0) throw Error(status);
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

/// Runs a call that reads a text, and throws its words for what is wrong with that.
template <class Parse> void parse(Parse call) {
    std::array<char, 192> message{};
    const vtin_status status = call(message.data(), message.size());
    if (status != VTIN_OK) throw Error(status, message[0] ? message.data() : nullptr);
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
    using value_type = View;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = View;

    Iterator(const Item *item, std::string_view payload) : item_(item), payload_(payload) {}
    View operator*() const { return View(*item_, payload_); }
    Iterator &operator++() { return ++item_, *this; }
    bool operator==(const Iterator &other) const { return item_ == other.item_; }
    bool operator!=(const Iterator &other) const { return item_ != other.item_; }

private:
    const Item *item_;
    std::string_view payload_;
};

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
};

/// An event. `->` reaches its fields, which stay valid; its payloads last only until the next event is decoded or read.
class Event {
public:
    explicit Event(const vtin_event &event, std::string_view payload = {}) : event_(event), payload_(payload) {}

    Kind kind() const { return static_cast<Kind>(event_.kind); }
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
    vtin_status format(char *out, std::size_t capacity, std::size_t *len) const {
        return vtin_event_format(&event_, detail::bytes(payload_), payload_.size(), out, capacity, len);
    }

    vtin_event event_;
    std::string_view payload_;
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
    /// From a pump: VTIN_OK, or why there is no event: VTIN_TIMEOUT, VTIN_WOKEN, VTIN_CLOSED or VTIN_UNSUPPORTED.
    vtin_status status() const { return status_; }
    explicit operator bool() const { return count_ > 0; }

private:
    const vtin_event *events_;
    std::size_t count_;
    std::string_view payload_;
    vtin_status status_;
};

/// The events of one read, for one range-for. They are decoded a batch at a time, so leaving early loses the rest.
template <class Fill> class [[nodiscard]] Events {
public:
    struct End {};

    class Iterator {
    public:
        explicit Iterator(Events &events) : events_(events) {}
        Event operator*() const {
            const vtin_batch &batch = events_.batch_;
            return Event(events_.room_[events_.index_],
                         {reinterpret_cast<const char *>(batch.payload), batch.payload_len});
        }
        Iterator &operator++() { return ++events_.index_, events_.refill(), *this; }
        bool operator!=(End) const { return events_.index_ < events_.batch_.count; }

    private:
        Events &events_;
    };

    explicit Events(Fill fill) : fill_(fill) { batch_.more = 1; }
    Iterator begin() { return refill(), Iterator(*this); }
    End end() const { return {}; }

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

/// Turns bytes or console records into events. Times are milliseconds on the host's clock.
class Decoder {
public:
    explicit Decoder(vtin_options options = {}) {
        options = detail::sized(options);
        decoder_.reset(detail::make<vtin_decoder>(vtin_decoder_new, &options));
    }

    /// `bytes` has to outlive the loop over the events.
    auto feed(std::string_view bytes, std::uint64_t now) {
        return Events([decoder = get(), bytes, now](std::size_t at, auto... out) {
            return vtin_decoder_feed(decoder, detail::bytes(bytes.substr(at)), bytes.size() - at, now, out...);
        });
    }
    template <class Temporary, class = std::enable_if_t<std::is_same_v<Temporary, std::string>>>
    void feed(Temporary &&bytes, std::uint64_t now) = delete;

    auto feed_records(const vtin_record *records, std::size_t len, std::uint64_t now) {
        return Events([decoder = get(), records, len, now](std::size_t at, auto... out) {
            return vtin_decoder_feed_records(decoder, records + at, len - at, now, out...);
        });
    }
    auto expire(std::uint64_t now) {
        return Events(
            [decoder = get(), now](std::size_t, auto... out) { return vtin_decoder_expire(decoder, now, out...); });
    }
    auto finish() {
        return Events([decoder = get()](std::size_t, auto... out) { return vtin_decoder_finish(decoder, out...); });
    }
    std::optional<std::uint64_t> deadline() const { return detail::deadline(vtin_decoder_deadline, get()); }
    void set_options(vtin_options options) {
        options = detail::sized(options);
        detail::check(vtin_decoder_set_options(get(), &options));
    }
    void set_cursor_queries(std::uint32_t count) { detail::check(vtin_decoder_set_cursor_queries(get(), count)); }
    void set_window(std::int16_t left, std::int16_t top, std::int16_t right, std::int16_t bottom) {
        detail::check(vtin_decoder_set_window(get(), left, top, right, bottom));
    }
    vtin_decoder *get() const { return decoder_.get(); }

private:
    detail::Owner<vtin_decoder, vtin_decoder_free> decoder_;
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

/// A key binding that works alike under every keyboard protocol.
class Shortcut {
public:
    /// Throws an Error that names the bad part.
    explicit Shortcut(const std::string &text) {
        detail::parse([&](auto... message) { return vtin_shortcut_parse(text.c_str(), &shortcut_, message...); });
    }
    Shortcut(std::uint32_t key, std::uint32_t mods) : shortcut_{key, mods} {}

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

private:
    vtin_shortcut shortcut_{};
};

/// Turns events into the host's actions, which are numbers.
class Keymap {
public:
    /// Throws an Error that names the bad part of a binding.
    explicit Keymap(const std::vector<std::pair<std::string, std::uint32_t>> &bindings)
        : keymap_(detail::make<vtin_keymap>(vtin_keymap_new, bindings.size())) {
        for (const auto &binding : bindings)
            detail::parse([&](auto... message) {
                return vtin_keymap_bind(get(), binding.first.c_str(), binding.second, message...);
            });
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

/// Negotiates with a terminal as the pump does, for a host with its own I/O.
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

/// Adds clicks and holds to a stream of events.
class Gestures {
public:
    explicit Gestures(vtin_gesture_options options = {}) {
        options = detail::sized(options);
        gestures_.reset(detail::make<vtin_gestures>(vtin_gestures_new, &options));
    }

    /// The event, and after it the click that it completes.
    Batch feed(const Event &event, std::uint64_t now) {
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
        with_options(options, decoding, gestures,
                     [this](auto... all) { pump_.reset(detail::make<vtin_pump>(vtin_pump_open, all...)); });
    }

    /// Waits for events. The batch is false if there is none, and its status then says why.
    Batch read(Timeout timeout = {}) {
        vtin_batch batch;
        const vtin_status status =
            check(vtin_pump_read(get(), detail::milliseconds(timeout), room_.data(), room_.size(), &batch));
        return {room_.data(), batch, status};
    }

    /// Asks the terminal. The batch holds the answer, or else is false and has a status that says why.
    Batch query(const Query &query, Timeout timeout) {
        vtin_batch batch;
        const vtin_status status = check(vtin_pump_query(get(), query.kind, query.number, query.name.c_str(),
                                                         detail::milliseconds(timeout), room_.data(), &batch));
        return {room_.data(), batch, status};
    }

    /// The same for any question. `flags` is 0 or VTIN_THROUGH_TMUX.
    Batch query_raw(const std::string &question, const std::string &answer_start, Timeout timeout,
                    std::uint32_t flags = 0) {
        vtin_batch batch;
        const vtin_status status = check(vtin_pump_query_raw(get(), question.c_str(), answer_start.c_str(), flags,
                                                             detail::milliseconds(timeout), room_.data(), &batch));
        return {room_.data(), batch, status};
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
    void set_options(vtin_pump_options options, vtin_options decoding = {},
                     std::optional<vtin_gesture_options> gestures = {}) {
        with_options(options, decoding, gestures, [this](auto... all) { check(vtin_pump_set_options(get(), all...)); });
    }
    void set_restore_bytes(std::string_view bytes) {
        check(vtin_pump_set_restore_bytes(get(), detail::bytes(bytes), bytes.size()));
    }
    void set_paste_types(const std::string &types) { check(vtin_pump_set_paste_types(get(), types.c_str())); }
    void write(std::string_view bytes) { check(vtin_pump_write(get(), detail::bytes(bytes), bytes.size())); }
    void suspend() { check(vtin_pump_suspend(get())); }
    void resume() { check(vtin_pump_resume(get())); }
    void stop_job() { check(vtin_pump_stop_job(get())); }
    /// Restores the terminal now, and reports an error that the destructor would hide.
    void close() { detail::check(vtin_pump_close(pump_.release())); }
    Waker waker() const { return Waker(get()); }
    /// For the calls that have no wrapper, such as vtin_pump_poll_handles.
    vtin_pump *get() const { return pump_.get(); }

private:
    template <class Use>
    static void with_options(vtin_pump_options options, vtin_options decoding,
                             std::optional<vtin_gesture_options> gestures, Use use) {
        options = detail::sized(options);
        decoding = detail::sized(decoding);
        const vtin_gesture_options clicks = detail::sized(gestures.value_or(vtin_gesture_options{}));
        use(&options, &decoding, gestures ? &clicks : nullptr);
    }

    vtin_status check(vtin_status status) const {
        if (status == VTIN_ERROR_IO) throw Error(status, vtin_pump_error(get()));
        return detail::check(status);
    }

    detail::Owner<vtin_pump, vtin_pump_close> pump_;
    std::array<vtin_event, detail::batch_size> room_{};
};

} // namespace vtin

#endif // VTIN_HPP
