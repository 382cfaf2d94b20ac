using System;
using System.Collections.Generic;
using System.Linq;

namespace Vtin.Tests
{
    internal static class NegotiationTests
    {
        public static void AHandshakeNegotiatesAndLeaves()
        {
            using (var handshake = new Handshake(new HandshakeOptions { Term = "xterm" }))
            using (var decoder = new Decoder())
            {
                Check.True(handshake.Output(0).EndsWith("[c", StringComparison.Ordinal), "the fence is last");
                Events events = decoder.Feed(@"\e[?0ua\eP>|kitty(0.40)\e\\e[?62c", 40);
                Check.Lines(events.Where(e => !handshake.Feed(e, 40)), "key press a text=\"a\"");
                Check.True(handshake.Output(40).Contains("[>5u"), "the flags are pushed");
                handshake.Configure(decoder);
                Support support = handshake.GetSupport();
                Check.Equal("kitty(0.40) 40", $"{support.Name} {support.RoundTrip.Value.TotalMilliseconds}");
                Check.True(handshake.CanTell(Shortcut.Parse("shift+enter")), "Shift+Enter can be told");
                handshake.Leave(50);
                Check.True(handshake.Output(50).Contains("[<u") && !handshake.GetSupport().HasLeft, "it waits");
                handshake.Expire(handshake.Deadline.Value);
                Check.True(handshake.GetSupport().HasLeft, "it has left");
            }
        }

        public static void AKeymapGivesActionsAndGivesBackKeys()
        {
            var bindings = new Dictionary<string, string>
            {
                { "C-x C-s", "[save]" }, { "g g", "[top]" }, { "g", "[go]" }, { "é a", "[never]" },
            };
            using (var keymap = new Keymap<string>(bindings))
            using (var decoder = new Decoder())
            {
                var all = decoder.Feed("\u0018\u0013éxggg").SelectMany(e => keymap.Feed(e, 0)).ToList();
                all.AddRange(keymap.Expire(keymap.Deadline.Value));
                Check.Equal("[save]éx[top][go]", string.Concat(all.Select(one => one.Action + one.Event.Text)));
                Conflict conflict = keymap.GetConflicts().Single();
                Check.Equal("2 1 False", $"{conflict.First} {conflict.Second} {conflict.IsSame}");
            }
            bindings["g hpyer+x"] = "";
            Check.True(Check.Throws<FormatException>(() => new Keymap<string>(bindings)).Message.Contains("hpyer"), "why");
            Check.Equal("ctrl+shift+a", Shortcut.Of(Input.One(@"\e[97;6u")).ToString());
        }

        public static void RunsAndNoEscWait()
        {
            using (var decoder = new Decoder(new Options { TextRuns = true, EscTimeout = TimeSpan.Zero }))
            {
                Check.Lines(decoder.Feed(@"hé\e", 7), "key press none text=\"hé\"");
                Check.Lines(decoder.Expire(7), "key press escape");
            }
        }
    }
}
