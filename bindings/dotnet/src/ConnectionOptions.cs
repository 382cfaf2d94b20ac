using Vtin.Interop;

namespace Vtin
{
    /// <summary>What a connection asks of the terminal, and which events it gives.</summary>
    public sealed class ConnectionOptions
    {
        /// <summary>The modes to switch on.</summary>
        public Modes Modes { get; set; } = Modes.Default;

        /// <summary>
        /// The decoder's options; null for the defaults. Pastes come in parts of <see cref="Options.PasteCap"/>, and the
        /// connection takes four times that: 12288 is enough for a server.
        /// </summary>
        public Options Decoding { get; set; }

        /// <summary>The options for clicks and holds; null for none of them.</summary>
        public GestureOptions Gestures { get; set; }

        /// <summary>Give key releases, and tell repeats from presses, where the protocol has them.</summary>
        public bool KeyReleases { get; set; }

        /// <summary>Give the presses of modifier and lock keys, where the protocol has them.</summary>
        public bool ModifierKeys { get; set; }

        /// <summary>Of consecutive mouse moves in one read, give only the last.</summary>
        public bool Coalesce { get; set; }

        /// <summary>Take text that comes faster than anyone types for a paste, where pastes have no brackets.</summary>
        public bool PasteBursts { get; set; }

        /// <summary>That terminal's <c>TERM</c>, as in an SSH request.</summary>
        public string Term { get; set; }

        /// <summary>Its <c>TERM_PROGRAM</c>.</summary>
        public string TermProgram { get; set; }

        /// <summary>Ask nothing, and switch on the wanted modes at once.</summary>
        public bool Unasked { get; set; }

        /// <summary>A Windows console is in between, so no keyboard protocol is switched on in doubt.</summary>
        public bool Console { get; set; }

        /// <summary>There are signs that the terminal has win32-input-mode.</summary>
        public bool Win32Input { get; set; }

        internal unsafe NativeConnectionOptions ToNative() => new NativeConnectionOptions
        {
            Size = sizeof(NativeConnectionOptions),
            Flags = (KeyReleases ? Constants.ConnectionKeyReleases : 0)
                | (ModifierKeys ? Constants.ConnectionModifierKeys : 0)
                | (Coalesce ? Constants.ConnectionCoalesce : 0)
                | (PasteBursts ? Constants.ConnectionPasteBursts : 0),
            Modes = Modes == Modes.None ? (Modes)Constants.ModesNone : Modes,
            Handshake = (Unasked ? HandshakeFlags.Unasked : 0)
                | (Console ? HandshakeFlags.Console : 0)
                | (Win32Input ? HandshakeFlags.Win32Input : 0),
        };
    }
}
