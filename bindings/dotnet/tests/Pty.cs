using System;
using System.Linq;
using System.Runtime.InteropServices;
using System.Threading.Tasks;

namespace Vtin.Tests
{
    /// <summary>A pump on a new pty, whose other side plays the terminal.</summary>
    internal sealed class Pty : IDisposable
    {
        internal static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

        private readonly int slave;
        private int master;

        internal Pty(PumpOptions options = null)
        {
            Check.Equal(0, openpty(out master, out slave, IntPtr.Zero, IntPtr.Zero, new ushort[] { 24, 80, 0, 0 }));
            options = options ?? new PumpOptions();
            options.FileDescriptor = slave;
            options.Handshake = false;
            Pump = Pump.Open(options);
        }

        internal Pump Pump { get; }

        public void Dispose()
        {
            Pump.Dispose();
            HangUp();
            close(slave);
        }

        internal void Send(string text) => Send(Input.Bytes(text));

        internal void Send(byte[] bytes) =>
            Check.True((int)write(master, bytes, (IntPtr)bytes.Length) == bytes.Length, "all is sent");

        /// <summary>Reads what the pump wrote, up to and with this text.</summary>
        internal string Expect(string text)
        {
            Task<string> reading = Task.Run(() =>
            {
                string seen = "";
                var one = new byte[1];
                while (!seen.EndsWith(Input.Escapes(text), StringComparison.Ordinal))
                {
                    Check.Equal(1, (int)read(master, one, (IntPtr)1));
                    seen += (char)one[0];
                }
                return seen;
            });
            Check.True(reading.Wait(Patience), "the pump writes " + text);
            return reading.Result;
        }

        /// <summary>Answers the next queries, each of which ends in a request for the device attributes.</summary>
        internal void Answer(params string[] texts) => Task.Run(() =>
        {
            foreach (string text in texts)
            {
                Expect(@"\e[c");
                Send(text + @"\e[?62c");
            }
        });

        internal Event[] Take(int count) => Enumerable.Range(0, count).Select(_ => Take()).ToArray();

        internal Event Take()
        {
            Event e;
            Check.True(Pump.Read(Patience, out e) == ReadResult.Event, "an event comes");
            return e;
        }

        internal void HangUp()
        {
            if (master >= 0) close(master);
            master = -1;
        }

        [DllImport("libc")]
        private static extern int openpty(out int master, out int slave, IntPtr name, IntPtr attributes, ushort[] size);

        [DllImport("libc")]
        private static extern IntPtr read(int fd, [Out] byte[] bytes, IntPtr length);

        [DllImport("libc")]
        private static extern IntPtr write(int fd, byte[] bytes, IntPtr length);

        [DllImport("libc")]
        private static extern int close(int fd);
    }
}
