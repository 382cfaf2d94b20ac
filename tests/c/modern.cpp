// The parts of vtin.hpp that concern C++ itself: lifetimes, types and ranges. It is built as C++17, as C++20 with
// <format>, and with no exceptions. With an argument it misuses a decoder.
#include "check.h"
#include <deque>
#include <fcntl.h>
#include <poll.h>
#include <set>
#include <unistd.h>
#include <unordered_set>
#include <vtin.hpp>
#if __cplusplus >= 202002L
#include <ranges>
#endif

using namespace std::chrono_literals;
using vtin::Button, vtin::Key, vtin::Mods, vtin::OwnedEvent, vtin::Shortcut;

template <class One, class Other, class = void> constexpr bool compare = false;
template <class One, class Other>
constexpr bool compare<One, Other, std::void_t<decltype(std::declval<One>() == std::declval<Other>())>> = true;
static_assert(compare<Button, Button> && !compare<Button, vtin::Focus> && !compare<Key, int>);
static_assert(!std::is_copy_constructible_v<vtin::Decoder> && std::is_nothrow_move_constructible_v<vtin::Decoder>);
static_assert(std::is_nothrow_move_constructible_v<OwnedEvent>);

static std::vector<OwnedEvent> decoded(std::string_view bytes) {
    auto events = vtin::Decoder().feed(bytes, 0);
    return {events.begin(), events.end()};
}

static void owned_events_keep_their_payloads() {
    vtin_options options{};
    options.flags = VTIN_OPTION_KEEP_BYTES;
    const std::string first = "\x1b[200~" + std::string(100, 'a') + "\x1b[201~";
    std::deque<OwnedEvent> queue;
    {
        vtin::Decoder decoder(options);
        for (std::string_view read :
             {first.c_str(), "\x1b[200~b\x1b[201~", "\x1b]52;c;aGk=\a", "\x1b[200~other\x1b[201~"})
            for (vtin::Event event : decoder.feed(read, 0)) queue.emplace_back(event);
    }
    CHECK(queue[0].text() == std::string(100, 'a') && queue[1].to_string() == "paste len=1 text=\"b\"");
    CHECK(queue[2].name() == "c" && queue[2].text() == "hi" && queue[2].bytes() == "\x1b]52;c;aGk=\a");
    // A short text lies inside its string, and so moves with it.
    std::vector<OwnedEvent> moved(2);
    moved[0] = queue[1];
    moved[1] = std::move(queue[3]);
    queue.clear();
    moved.resize(100);
    CHECK(moved[0].text() == "b" && moved[1].text() == "other" && moved[2].text().empty());
    CHECK(Shortcut("!").matches(decoded("\x1b[49;2;33u")[0]));
}

static void a_temporary_lasts_as_long_as_its_events() {
    std::string text;
    const std::string many(1000, 'x');
    for (vtin::Event event : vtin::Decoder().feed(many, 0)) text += event.text();
    const OwnedEvent key = decoded("y")[0];
    for (vtin::Event event : vtin::Gestures().feed(key, 0)) text += event.text();
    CHECK(text == many + 'y');
}

static void each_kind_has_its_own_values() {
    const auto all =
        decoded("\x1b[I\x1b[<16;1;1M\x1b[<64;1;1M\x1b[<35;1;1M\x1b[1;6A\x1b[246;1:3u\x1b[?997;1n\x1b[?62c");
    const auto only = [&](std::size_t index, auto has) {
        return has(all[index]) && std::count_if(all.begin(), all.end(), has) == 1;
    };
    CHECK(only(0, [](auto &event) { return event.focus() == vtin::Focus::Gained; }));
    CHECK(only(1, [](auto &event) { return event.button() == Button::Left; }));
    CHECK(only(1, [](auto &event) { return event.button().has_value(); }));
    CHECK(only(1, [](auto &event) { return event.mouse_action() == vtin::MouseAction::Press; }));
    CHECK(only(2, [](auto &event) { return event.wheel() == vtin::Wheel::Up; }));
    CHECK(only(3, [](auto &event) { return event.mouse_action() == vtin::MouseAction::Move; }));
    CHECK(only(4, [](auto &event) { return event.key() == Key::Up; }));
    CHECK(only(4, [](auto &event) { return event.key_action() == vtin::KeyAction::Press; }));
    CHECK(only(4, [](auto &event) { return event.holds(Mods::Ctrl | Mods::Shift); }));
    CHECK(only(5, [](auto &event) { return event.key() == Key{U'ö'}; }));
    CHECK(only(6, [](auto &event) { return event.scheme() == vtin::Scheme::Dark; }));
    CHECK(only(7, [](auto &event) { return event.reply() == vtin::Reply::Da1; }));
    CHECK(all[1].mods() == Mods::Ctrl && all[2].mods() == Mods{});
}

static void shortcuts_compare() {
    CHECK(Shortcut("C-x") == Shortcut(Key{'x'}, Mods::Ctrl) && Shortcut("C-x") != Shortcut("M-x"));
    CHECK(Shortcut('A', 0) == Shortcut("shift+a") && Shortcut(Key{U'Ö'}) == Shortcut("shift+ö"));
    const std::vector<Shortcut> some{Shortcut("A"), Shortcut('A', 0), Shortcut("a"), Shortcut(Key::Enter),
                                     Shortcut("<CR>")};
    CHECK(std::set(some.begin(), some.end()).size() == 3 && std::unordered_set(some.begin(), some.end()).size() == 3);
}

static void a_users_mistake_needs_no_exception() {
    std::string message;
    CHECK(Shortcut::parse("ctrl+a") == Shortcut("C-a") && !Shortcut::parse("ctlr+a", &message));
    CHECK(message.find("ctlr") != std::string::npos);
    CHECK(vtin::Keymap::parse({{"g g", 1}}) && !vtin::Keymap::parse({{"g", 1}, {"hpyer+x", 2}}, &message));
    CHECK(message.find("hpyer") != std::string::npos);
    vtin_pump_options options{};
    options.flags = VTIN_PUMP_USE_FD;
    options.fd = open("/dev/null", O_RDWR);
    CHECK(!vtin::Pump::open(options, {}, {}, &message) && message == vtin_status_message(VTIN_ERROR_NO_TERMINAL));
}

static void a_pump_in_a_poll_loop() {
    const int master = posix_openpt(O_RDWR | O_NOCTTY);
    CHECK(grantpt(master) == 0 && unlockpt(master) == 0);
    vtin_pump_options options{};
    options.flags = VTIN_PUMP_NO_HANDSHAKE | VTIN_PUMP_USE_FD;
    options.fd = open(ptsname(master), O_RDWR | O_NOCTTY);
    vtin::Pump pump = vtin::Pump::open(options).value();
    std::vector<pollfd> polls;
    for (const vtin::PollHandle handle : pump.poll_handles()) polls.push_back({handle, POLLIN, 0});
    CHECK(!pump.read(0ms) && !pump.poll_timeout() && write(master, "ab\x1b", 3) == 3);
    std::vector<OwnedEvent> kept;
    // Only the timeout can bring the Escape.
    while (kept.size() < 3) {
        poll(polls.data(), polls.size(), static_cast<int>(pump.poll_timeout().value_or(-1ms).count()));
        while (const vtin::Batch batch = pump.read(0ms))
            std::copy(batch.begin(), batch.end(), std::back_inserter(kept));
    }
    CHECK(kept[1].text() == "b" && kept[2].key() == Key::Escape && write(master, "\xc3\xa9", 2) == 2);
    const vtin::Batch last = vtin::Pump(std::move(pump)).read();
    CHECK(!last.empty() && last[0].text() == "é");
}

static void keys_of_the_hosts_own() {
    vtin_options options{};
    options.flags = VTIN_OPTION_ANY_ENTER;
    vtin::Decoder decoder(options);
    decoder.define_key("\x1b[Q", Shortcut("ctrl+f5"));
    std::string lines;
    for (vtin::Event event : decoder.feed("\x1b[Q\r\n", 0)) lines += event.to_string() + '|';
    decoder.forget_keys();
    for (vtin::Event event : decoder.feed("\x1b[Q", 0)) lines += event.to_string();
    CHECK(lines == "key press ctrl+f5|key press enter|key press f2");
}

#if __cplusplus >= 202002L
static_assert(std::ranges::forward_range<vtin::Batch> && std::ranges::sized_range<vtin::Batch>);
static_assert(std::ranges::input_range<decltype(vtin::Decoder().finish())> && std::totally_ordered<Shortcut>);

static void ranges_and_format() {
    const auto is_key = [](const vtin::Event &event) { return event.key().has_value(); };
    std::string text;
    for (vtin::Event event : vtin::Decoder().feed("a\x1b[Ib", 0) | std::views::filter(is_key))
        text += std::format("{}|", event);
    CHECK(text == "key press a text=\"a\"|key press b text=\"b\"|");
    const OwnedEvent up = decoded("\x1b[A")[0];
    CHECK(std::ranges::count_if(vtin::Gestures().feed(up, 0), is_key) == 1);
    CHECK(std::format("{:>14} {:.<8}", up, Shortcut("C-x")) == "  key press up ctrl+x..");
}
#endif

// NOLINTNEXTLINE(bugprone-exception-escape): one build has no exceptions to catch.
int main(int count, char **) {
    if (count > 1) vtin::Decoder().define_key("", Shortcut("a"));
    owned_events_keep_their_payloads();
    a_temporary_lasts_as_long_as_its_events();
    each_kind_has_its_own_values();
    shortcuts_compare();
    a_users_mistake_needs_no_exception();
    a_pump_in_a_poll_loop();
    keys_of_the_hosts_own();
#if __cplusplus >= 202002L
    ranges_and_format();
#endif
    return summary("modern");
}
