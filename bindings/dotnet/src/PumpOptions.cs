using Vtin.Interop;

namespace Vtin
{
    /// <summary>What a pump asks of the terminal, and which events it gives.</summary>
    public sealed class PumpOptions
    {
        /// <summary>The modes to switch on.</summary>
        public Modes Modes { get; set; } = Modes.Default;

        /// <summary>The decoder's options; null for the defaults.</summary>
        public Options Decoding { get; set; }

        /// <summary>The options for clicks and holds; null for none of them.</summary>
        public GestureOptions Gestures { get; set; }

        /// <summary>Give key releases, and tell repeats from presses, where the protocol has them.</summary>
        public bool KeyReleases { get; set; }

        /// <summary>Give the presses of modifier and lock keys, where the protocol has them.</summary>
        public bool ModifierKeys { get; set; }

        /// <summary>Of consecutive mouse moves in one read, give only the last.</summary>
        public bool Coalesce { get; set; }

        /// <summary>Decode nothing: give <see cref="EventKind.Bytes"/> and resizes.</summary>
        public bool Relay { get; set; }

        /// <summary>Leave output unprocessed, so that a line feed does not return the carriage.</summary>
        public bool RawOutput { get; set; }

        /// <summary>
        /// Install signal or console handlers. Default true. Without them, a Unix host calls
        /// <see cref="Waker.CheckTerminal"/> on <c>SIGWINCH</c>.
        /// </summary>
        public bool HandleSignals { get; set; } = true;

        /// <summary>On Windows, read native records even from a console that has VT input.</summary>
        public bool NativeConsole { get; set; }

        /// <summary>Ask the terminal first, and switch on the keyboard protocols that it has. Default true.</summary>
        public bool Handshake { get; set; } = true;

        /// <summary>Take text that comes faster than anyone types for a paste, where pastes have no brackets.</summary>
        public bool PasteBursts { get; set; }

        /// <summary>
        /// Keep Ctrl+C, Ctrl+Z and the quit key as the signals that they are in a shell; on Windows, Ctrl+C.
        /// <c>Console.CancelKeyPress</c> then works as it does with no pump.
        /// </summary>
        public bool SignalKeys { get; set; }

        /// <summary>
        /// On Unix, keep Ctrl+S and Ctrl+Q as flow control. Null keeps them for a <c>TERM</c> such as vt220.
        /// </summary>
        public bool? FlowControl { get; set; }

        /// <summary>On Unix, a terminal to open in place of this program's own. The pump opens it anew.</summary>
        public int? FileDescriptor { get; set; }

        internal unsafe NativePumpOptions ToNative() => new NativePumpOptions
        {
            Size = sizeof(NativePumpOptions),
            Flags = If(KeyReleases, PumpFlags.KeyReleases)
                | If(ModifierKeys, PumpFlags.ModifierKeys)
                | If(Coalesce, PumpFlags.Coalesce)
                | If(Relay, PumpFlags.Relay)
                | If(RawOutput, PumpFlags.RawOutput)
                | If(!HandleSignals, PumpFlags.NoSignals)
                | If(NativeConsole, PumpFlags.NativeConsole)
                | If(!Handshake, PumpFlags.NoHandshake)
                | If(PasteBursts, PumpFlags.PasteBursts)
                | If(SignalKeys, PumpFlags.SignalKeys)
                | If(FlowControl == true, PumpFlags.FlowControl)
                | If(FlowControl == false, PumpFlags.NoFlowControl)
                | PumpFlags.RestoreBeforeHandlers
                | If(FileDescriptor.HasValue, PumpFlags.UseFd),
            Modes = Modes == Modes.None ? (Modes)Constants.ModesNone : Modes,
            Fd = FileDescriptor ?? 0,
        };

        private static PumpFlags If(bool isSet, PumpFlags flag) => isSet ? flag : default(PumpFlags);
    }
}
