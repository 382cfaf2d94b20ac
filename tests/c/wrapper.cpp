// vtin.hpp, and through it the parts of the ABI that the case files do not reach.
#include "check.h"
#include <cstdlib>
#include <fcntl.h>
#include <sstream>
#include <thread>
#include <unistd.h>
#include <vtin.hpp>

using namespace std::chrono_literals;

static std::size_t allocations;

void *operator new(std::size_t size) {
    allocations++;
    if (void *memory = std::malloc(size)) return memory;
    throw std::bad_alloc();
}

void operator delete(void *memory) noexcept {
    std::free(memory);
}

void operator delete(void *memory, std::size_t) noexcept {
    std::free(memory);
}

template <class Range> static std::string lines(Range &&events) {
    std::ostringstream all;
    for (vtin::Event event : events) all << event << '|';
    return all.str();
}

template <class Action> static vtin_status status_of(Action action) {
    try {
        action();
        return VTIN_OK;
    } catch (const vtin::Error &error) {
        return error.status();
    }
}

static void decoding_allocates_nothing_and_keeps_payloads_apart() {
    const std::string large(50'000, 'x');
    std::string input;
    for (int i = 0; i < 1000; i++)
        input += "é\x1b[<0;1;1M\x1b[200~" + (i % 100 ? std::to_string(i) : large) + "\x1b[201~";
    vtin::Decoder decoder;
    const vtin::Shortcut shortcut("é");
    const std::size_t before = allocations;
    int keys = 0, pastes = 0;
    for (vtin::Event event : decoder.feed(input, 0)) {
        keys += event.text() == "é" && shortcut.matches(event);
        if (event.kind() == vtin::Kind::Paste)
            pastes += event.text() == (pastes % 100 ? std::string_view(std::to_string(pastes)) : large);
    }
    CHECK(before > 0 && allocations == before && keys == 1000 && pastes == 1000);
}

static void time_records_and_replies() {
    vtin::Decoder decoder;
    CHECK(lines(decoder.feed("\x1b", 10)).empty() && decoder.deadline() == 60U);
    CHECK(lines(decoder.expire(60)) == "key press escape|" && !decoder.deadline());
    for (vtin::Event event : decoder.feed("\x1b[?62;4c", 0))
        CHECK((event.params() == std::vector<std::uint32_t>{62, 4}));
    for (vtin::Event event : decoder.feed("\x1b]52;c;aGk=\a", 0)) CHECK(event.name() == "c" && event.text() == "hi");
    std::vector<vtin_record> records;
    for (vtin::Event event : decoder.feed("\x19", 0)) records = event.records();
    CHECK(lines(decoder.feed_records(records.data(), records.size(), 0)) == "key press ctrl+y vk=89 scan=21|");
    CHECK(lines(decoder.feed("\x1b[1;", 0)).empty() && lines(decoder.finish()) == "dropped incomplete len=4|");
    const vtin::Decoder moved = std::move(decoder);
    // NOLINTNEXTLINE(bugprone-use-after-move,clang-analyzer-cplusplus.Move): this misuse has to be an error.
    CHECK(status_of([&] { decoder.deadline(); }) == VTIN_ERROR_NULL && !moved.deadline());
}

static void strings_and_shortcuts() {
    CHECK(vtin::enable(VTIN_MODE_PASTE) == "\x1b[?2004h" && vtin::disable(VTIN_MODE_PASTE) == "\x1b[?2004l");
    CHECK(vtin::Query(VTIN_QUERY_TERMCAP, "TN").to_string() == "\x1bP+q544e\x1b\\");
    CHECK(vtin::Shortcut("Shift+Control+PgUp").to_string() == "ctrl+shift+pageup");
    CHECK(status_of([] { vtin::Shortcut("ctlr+a").to_string(); }) == VTIN_ERROR_SYNTAX);
}

static void gestures_and_the_router() {
    vtin::Decoder decoder;
    vtin::Gestures gestures;
    vtin::Router router;
    router.set_regions({{7, 2, 0, 5, 5}});
    std::string seen;
    for (vtin::Event decoded : decoder.feed("\x1b[<0;4;1Ma\x1b[<0;4;1m\x1b[O", 0))
        for (vtin::Event event : gestures.feed(decoded, 0))
            for (const vtin_routed &routed : router.route(event))
                seen += (routed.kind == VTIN_ROUTED_EVENT ? vtin::Event(routed.event).to_string()
                                                          : std::to_string(routed.kind)) +
                        '|';
    CHECK(seen == "1|mouse press left 1,0|mouse release left 1,0|click left 1,0 count=1|2|");
}

static void encoding() {
    vtin_options options{};
    options.flags = VTIN_OPTION_KEEP_BYTES;
    vtin::Decoder decoder(options);
    vtin::Encoder encoder;
    std::string out;
    for (vtin::Event event : decoder.feed("\x1b[121;5u\x1b[121;5:3u\x1b[?62c\x1b[65;30;97;1;0;600_", 0))
        encoder.translate(event, out);
    CHECK(out == "\x19\x1b[?62c" + std::string(600, 'a'));
    using Result = vtin::Encoder::Result;
    std::vector<Result> results;
    for (vtin::Event event : decoder.feed("\x1b[97;5u\x1b[97;6u\x1b[97;5:3u", 0))
        results.push_back(encoder.encode(event, out));
    CHECK((results == std::vector{Result::Exact, Result::Nearest, Result::Unsupported}));
}

static void keymaps() {
    vtin::Decoder decoder;
    vtin::Keymap keymap({{"C-x C-s", 1}, {"g g", 2}, {"g", 3}, {"é a", 4}});
    std::string done;
    const auto on_action = [&](std::uint32_t action) { done += std::to_string(action); };
    const auto on_unbound = [&](const vtin::Event &event) { done += event.text(); };
    for (vtin::Event event : decoder.feed("\x18\x13éxggg", 0)) keymap.feed(event, 0, on_action, on_unbound);
    keymap.expire(keymap.deadline().value_or(0), on_action, on_unbound);
    CHECK(done == "1éx23" && keymap.conflicts().size() == 1 && keymap.conflicts()[0].first == 2);
    CHECK(status_of([] { vtin::Keymap({{"g hpyer+x", 1}}); }) == VTIN_ERROR_SYNTAX);
    for (vtin::Event event : decoder.feed("\x1b[97;6u", 0))
        CHECK(vtin::Shortcut::of(event).value_or(vtin::Shortcut("x")).to_string() == "ctrl+shift+a");
}

static void negotiating() {
    vtin::Decoder decoder;
    vtin::Handshake handshake({}, "xterm");
    CHECK(vtin_handshake_write(handshake.get(), 0, nullptr, 0, nullptr) == VTIN_ERROR_TOO_SMALL);
    CHECK(handshake.output(0).find("\x1b[c") != std::string::npos);
    for (vtin::Event event : decoder.feed("\x1b[?0ua\x1bP>|kitty(0.40)\x1b\\\x1b[?62c", 40))
        CHECK(handshake.feed(event, 40) == (event.kind() == vtin::Kind::Reply));
    CHECK(handshake.output(40).find("\x1b[>5u") != std::string::npos);
    handshake.configure(decoder);
    CHECK(handshake.support().name == std::string("kitty(0.40)") && handshake.support().round_trip == 40);
    handshake.leave(50);
    CHECK(handshake.output(50).find("\x1b[<u") == 0 && !(handshake.support().flags & VTIN_SUPPORT_LEFT));
    handshake.expire(handshake.deadline().value_or(0));
    CHECK(handshake.support().flags & VTIN_SUPPORT_LEFT);
}

static void a_whole_conversation() {
    vtin::Connection connection({}, {}, vtin_gesture_options{}, "xterm");
    CHECK(lines(connection.resize(80, 24, 0, 800, 480)) == "resize 80x24 pixels=800x480|");
    CHECK(connection.output(0).empty() && connection.deadline() == 0U && lines(connection.expire(0)).empty());
    CHECK(connection.output(0).find("\x1b[?u") != std::string::npos);
    CHECK(lines(connection.feed("\x1b[?0ua\x1bP>|kitty(0.40)\x1b\\\x1b[?62c", 40)) == "key press a text=\"a\"|");
    CHECK(connection.output(40).find("\x1b[>5u") != std::string::npos &&
          lines(connection.feed("\x1b[?62c", 80)).empty());
    CHECK(connection.support().name == std::string("kitty(0.40)") && connection.can_tell(vtin::Shortcut("ctrl+i")));

    const auto dark = connection.ask(VTIN_QUERY_APPEARANCE, 1s, 100),
               mode = connection.ask({VTIN_QUERY_MODE, 2026}, 1s, 100);
    const auto title = connection.ask_raw("\x1b[21t", "\x1b]l", {}, 100);
    CHECK(connection.output(100).find("\x1b[21t") != std::string::npos);
    auto replies = connection.feed("\x1b]11;rgb:00/00/00\a\x1b[<0;1;1M\x1b[<0;1;1m\x1b]lvi\a\x1b[?62c", 140);
    const std::vector<vtin::OwnedEvent> got(replies.begin(), replies.end());
    const auto end_of = [&](std::uint16_t id) {
        const auto ends = [=](const vtin::Event &event) { return event.request() == id; };
        return std::count_if(got.begin(), got.end(), ends) == 1 ? *std::find_if(got.begin(), got.end(), ends)
                                                                : vtin::OwnedEvent();
    };
    CHECK(got.size() == 6 && lines(got).find("click left 0,0") != std::string::npos);
    CHECK(end_of(dark).scheme() == vtin::Scheme::Dark && end_of(title).text() == "lvi");
    CHECK(end_of(mode).no_answer() == VTIN_UNSUPPORTED && !end_of(dark).no_answer());

    connection.cancel(connection.ask(VTIN_QUERY_CURSOR, {}, 200));
    int ended = 0;
    for (vtin::Event event : connection.expire(200)) ended += event.no_answer() == VTIN_TIMEOUT;
    CHECK(ended == 1 && connection.restore_bytes().find("\x1b[<u") == 0);
    connection.leave(200);
    CHECK(connection.output(200).find("\x1b[<u") != std::string::npos && !connection.has_left());
    CHECK(lines(connection.feed("\x1b[?62c", 240)).empty() && connection.output(240).empty() && connection.has_left());
    connection.resume();
    CHECK(!connection.has_left() &&
          status_of([&] { connection.set_paste_types(std::string(300, 'x')); }) == VTIN_ERROR_VALUE);
}

static void a_connection_gives_more_events_than_a_batch_holds() {
    vtin_connection_options options{};
    options.flags = VTIN_CONNECTION_KEY_RELEASES;
    vtin::Connection connection;
    connection.set_options(options);
    std::string typed, text;
    for (int i = 0; i < 500; i++) typed += "é\x1b[97;1:3u";
    int releases = 0;
    for (vtin::Event event : connection.feed(typed, 0)) {
        text += event.text();
        releases += event.key_action() == vtin::KeyAction::Release;
    }
    CHECK(text.size() == 1000 && releases == 500);
    const std::vector<vtin_record> records = vtin::OwnedEvent(*vtin::Decoder().feed("\x19", 0).begin()).records();
    CHECK(lines(connection.feed_records(records.data(), records.size(), 0)) == "key press ctrl+y vk=89 scan=21|");
    connection.define_key("\x1b[Q", vtin::Shortcut("f5"));
    CHECK(lines(connection.feed("\x1b[Q", 0)) == "key press f5|");
    connection.forget_keys();
    CHECK(lines(connection.feed("\x1b[Q", 0)) == "key press f2|");
    CHECK(lines(connection.feed("\x1b", 0)).empty() && lines(connection.finish(1)) == "key press escape|");
}

static void pumping() {
    const int master = posix_openpt(O_RDWR | O_NOCTTY);
    CHECK(grantpt(master) == 0 && unlockpt(master) == 0);
    const auto send = [&](std::string_view bytes) { CHECK(write(master, bytes.data(), bytes.size()) > 0); };
    vtin_pump_options options{};
    options.flags = VTIN_PUMP_NO_HANDSHAKE | VTIN_PUMP_USE_FD;
    options.fd = open(ptsname(master), O_RDWR | O_NOCTTY);
    vtin::Pump pump(options, {}, vtin_gesture_options{});
    close(options.fd);

    CHECK(pump.read(10ms).status() == VTIN_TIMEOUT && pump.size().kind() == vtin::Kind::Resize);
    send("\x1b[<0;1;1M\x1b[<0;1;1m\x1bP>|term\x1b\\\x1b[?62c");
    CHECK(lines(pump.query(VTIN_QUERY_VERSION, 60s)) == "reply version text=\"term\"|");
    const vtin::Waker waker = pump.waker();
    std::thread([&] { waker.wake(); }).join();
    CHECK(lines(pump.read()) == "mouse press left 0,0|mouse release left 0,0|click left 0,0 count=1|");
    CHECK(pump.read().status() == VTIN_WOKEN);
    send("\x1b[?62c");
    CHECK(pump.query({VTIN_QUERY_MODE, 2026}, 60s).status() == VTIN_UNSUPPORTED);
    send("\x1b]11;rgb:ff/ff/ff\a\x1b[?62c");
    CHECK(lines(pump.query(VTIN_QUERY_APPEARANCE, 60s)) == "scheme light|");
    send("\x1b]lvi\a\x1b[?62c");
    CHECK(lines(pump.query_raw("\x1b[21t", "\x1b]l", 60s)) == "unknown osc text=\"lvi\"|");
    send("\x1b[?0u\x1b[?62c\x1b[?62c");
    const vtin::Pump::Support support = pump.probe(60s);
    CHECK(support.answered && support.best == (VTIN_MODES_DEFAULT & ~VTIN_MODE_WIN32_INPUT));
    CHECK(pump.support().keyboard == 5 && pump.can_tell(vtin::Shortcut("ctrl+i")));
    pump.define_key("\x1b[Q", vtin::Shortcut("f5"));
    send("\x1b[Q");
    CHECK(lines(pump.read()) == "key press f5|");
    pump.forget_keys();
    send("\x1b[Q");
    CHECK(lines(pump.read()) == "key press f2|");
    vtin_options decoding{};
    decoding.flags = VTIN_OPTION_TEXT_RUNS | VTIN_OPTION_NO_ESC_WAIT;
    pump.set_options({}, decoding);
    send("hi");
    CHECK(lines(pump.read()) == "key press none text=\"hi\"|" && pump.arrival() < std::chrono::steady_clock::now());
    CHECK(status_of([&] { pump.set_restore_bytes(std::string(513, 'x')); }) == VTIN_ERROR_VALUE);

    std::array<std::intptr_t, 2> handles{};
    std::size_t count = 0;
    std::uint32_t timeout = 0;
    CHECK(vtin_pump_poll_handles(pump.get(), handles.data(), handles.size(), &count) == VTIN_OK && count == 2);
    CHECK(vtin_pump_poll_timeout(pump.get(), &timeout) == VTIN_OK && timeout == VTIN_NEVER);
    pump.suspend();
    CHECK(status_of([&] { pump.read(); }) == VTIN_ERROR_STATE);
    pump.resume();
    close(master);
    CHECK(pump.read().status() == VTIN_CLOSED && status_of([&] { pump.write("a"); }) == VTIN_ERROR_IO);
    pump.close();
    waker.wake();
}

int main() try {
    decoding_allocates_nothing_and_keeps_payloads_apart();
    time_records_and_replies();
    strings_and_shortcuts();
    gestures_and_the_router();
    encoding();
    keymaps();
    negotiating();
    a_whole_conversation();
    a_connection_gives_more_events_than_a_batch_holds();
    pumping();
    return summary("wrapper");
} catch (...) {
    puts("an exception ended the tests");
    return 1;
}
