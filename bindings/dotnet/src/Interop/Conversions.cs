using System;
using System.IO;
using System.Runtime.InteropServices;
using System.Text;
using System.Threading;

namespace Vtin.Interop
{
    internal static class Statuses
    {
        /// <summary>Throws for an error, and passes on any other outcome.</summary>
        internal static Status Check(this Status status)
        {
            if (status < 0) throw status.ToException();
            return status;
        }

        internal static Exception ToException(this Status status)
        {
            string message = "vtin: " + Marshal.PtrToStringUTF8(Native.vtin_status_message(status));
            switch (status)
            {
                case Status.ErrorValue:
                case Status.ErrorTooSmall:
                    return new ArgumentException(message);
                case Status.ErrorMemory:
                    return new OutOfMemoryException(message);
                case Status.ErrorNoTerminal:
                case Status.ErrorHiddenConsole:
                case Status.ErrorTooManyFiles:
                case Status.ErrorIo:
                    return new IOException(message);
                default:
                    return new InvalidOperationException(message);
            }
        }
    }

    internal static class Times
    {
        internal static ulong Now(long now) =>
            now >= 0 ? (ulong)now : throw new ArgumentOutOfRangeException(nameof(now), "A time cannot be negative.");

        internal static long? Deadline(ulong deadline) =>
            deadline == Constants.NoDeadline ? (long?)null : (long)Math.Min(deadline, (ulong)long.MaxValue);

        /// <summary>Rounds up, so that a wait is never cut short.</summary>
        internal static uint Milliseconds(TimeSpan span, string name)
        {
            if (span == Timeout.InfiniteTimeSpan) return Constants.Never;
            if (span < TimeSpan.Zero) throw new ArgumentOutOfRangeException(name, "A time cannot be negative.");
            return (uint)Math.Min(Math.Ceiling(span.TotalMilliseconds), Constants.Never - 1.0);
        }

        /// <summary>The library reads 0 as its default, so an explicit zero must not get through.</summary>
        internal static uint Option(TimeSpan? span, string name)
        {
            if (span == TimeSpan.Zero) throw new ArgumentOutOfRangeException(name, "The time cannot be zero.");
            return span.HasValue ? Milliseconds(span.Value, name) : 0;
        }
    }

    internal static unsafe class Utf8
    {
        internal delegate Status Writer(byte* text, IntPtr capacity, IntPtr* length);

        internal delegate Status Parser(byte[] text, byte* message, IntPtr capacity);

        /// <summary>The text that a call writes, however long.</summary>
        internal static string Written(Writer write)
        {
            IntPtr length = (IntPtr)255;
            while (true)
            {
                var buffer = new byte[(int)length + 1];
                fixed (byte* text = buffer)
                {
                    Status status = write(text, (IntPtr)buffer.Length, &length);
                    if (status == Status.ErrorTooSmall && (int)length >= buffer.Length) continue;
                    status.Check();
                }
                return Encoding.UTF8.GetString(buffer, 0, (int)length);
            }
        }

        /// <summary>Runs a call that reads a text, and gives what is wrong with that, or null.</summary>
        internal static string Fault(string text, Parser parse)
        {
            const int capacity = 256;
            if (text.IndexOf('\0') >= 0) return "a shortcut cannot hold a NUL";
            byte* message = stackalloc byte[capacity];
            Status status = parse(Terminated(text, nameof(text)), message, (IntPtr)capacity);
            if (status == Status.ErrorSyntax) return Marshal.PtrToStringUTF8((IntPtr)message);
            status.Check();
            return null;
        }

        internal static byte[] Terminated(string text, string name)
        {
            if (text == null) throw new ArgumentNullException(name);
            if (text.IndexOf('\0') >= 0) throw new ArgumentException("The text cannot hold a NUL.", name);
            return Encoding.UTF8.GetBytes(text + "\0");
        }
    }
}
