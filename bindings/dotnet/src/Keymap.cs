using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>What became of an event.</summary>
    public enum MappedKind
    {
        /// <summary>A binding is complete.</summary>
        Action = 1,
        /// <summary>The event is the start of a binding, and is held.</summary>
        Pending = 2,
        /// <summary>An event is in no binding: the one that was fed, or one that was held.</summary>
        Unbound = 3,
    }

    /// <summary>One thing that a keymap makes of the events.</summary>
    public readonly struct Mapped<TAction>
    {
        internal Mapped(MappedKind kind, TAction action, Event e)
        {
            Kind = kind;
            Action = action;
            Event = e;
        }

        /// <summary>Which of the other members counts.</summary>
        public MappedKind Kind { get; }

        /// <summary>The action of the binding that is complete.</summary>
        public TAction Action { get; }

        /// <summary>The event that is unbound.</summary>
        public Event Event { get; }
    }

    /// <summary>Two bindings that are in each other's way, by their places in the list.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct Conflict
    {
#pragma warning disable 169, 649 // The library writes them.
        private readonly int first, second, same, reserved;
#pragma warning restore 169, 649

        /// <summary>The binding that was first, or that is the start of the other.</summary>
        public int First => first;

        /// <summary>The other.</summary>
        public int Second => second;

        /// <summary>The second never fires. Otherwise the first has to wait for the deadline.</summary>
        public bool IsSame => same != 0;
    }

    /// <summary>
    /// Turns events into the host's actions. The most exact binding wins, and then the first. Clicks come from gestures.
    /// </summary>
    public sealed unsafe class Keymap<TAction> : IDisposable
    {
        private readonly KeymapHandle handle;
        private readonly List<TAction> actions = new List<TAction>();

        /// <summary>Binds keys such as <c>ctrl+x ctrl+s</c>, <c>g g</c>, <c>ctrl+click</c> or <c>wheelup</c>.</summary>
        /// <exception cref="FormatException">A text is no binding. The message names the bad part.</exception>
        public Keymap(IEnumerable<KeyValuePair<string, TAction>> bindings)
        {
            var all = new List<KeyValuePair<string, TAction>>(bindings);
            IntPtr pointer;
            Native.vtin_keymap_new((IntPtr)all.Count, &pointer).Check();
            handle = new KeymapHandle(pointer);
            foreach (KeyValuePair<string, TAction> binding in all)
            {
                string fault = Utf8.Fault(binding.Key ?? "", Bind);
                if (fault != null) throw new FormatException(fault);
                actions.Add(binding.Value);
            }
        }

        /// <summary>When to call <see cref="Expire"/>; null unless what is held is a binding or types text.</summary>
        public long? Deadline
        {
            get
            {
                ulong deadline;
                lock (handle) Native.vtin_keymap_deadline(handle, &deadline).Check();
                return Times.Deadline(deadline);
            }
        }

        /// <summary>Sets how long a sequence waits for its next step; may be infinite. Default 1 s.</summary>
        public void SetTimeout(TimeSpan timeout)
        {
            lock (handle) Native.vtin_keymap_set_timeout(handle, Times.Milliseconds(timeout, nameof(timeout))).Check();
        }

        /// <summary>Takes an event, and gives what became of it and of those that were held, in order.</summary>
        public Mapped<TAction>[] Feed(Event e, long now)
        {
            NativeMapped* results = stackalloc NativeMapped[Constants.KeymapResults];
            IntPtr count, room = (IntPtr)Constants.KeymapResults;
            NativeEvent raw = e.Raw;
            ReadOnlySpan<byte> payload = e.Payload;
            fixed (byte* start = &MemoryMarshal.GetReference(payload))
            {
                lock (handle)
                {
                    Native.vtin_keymap_feed(
                        handle, &raw, start, (IntPtr)payload.Length, Times.Now(now), results, room, &count).Check();
                }
            }
            return Convert(results, (int)count, e);
        }

        /// <summary>Gives what becomes of the held events, if the deadline has passed.</summary>
        public Mapped<TAction>[] Expire(long now)
        {
            NativeMapped* results = stackalloc NativeMapped[Constants.KeymapResults];
            IntPtr count, room = (IntPtr)Constants.KeymapResults;
            lock (handle) Native.vtin_keymap_expire(handle, Times.Now(now), results, room, &count).Check();
            return Convert(results, (int)count, default(Event));
        }

        /// <summary>The bindings that are the same as another, or its start.</summary>
        public Conflict[] GetConflicts()
        {
            lock (handle)
            {
                IntPtr count;
                Native.vtin_keymap_conflicts(handle, null, IntPtr.Zero, &count);
                var all = new Conflict[(int)count];
                fixed (Conflict* room = all) Native.vtin_keymap_conflicts(handle, room, count, &count).Check();
                return all;
            }
        }

        /// <summary>Frees the keymap.</summary>
        public void Dispose() => handle.Dispose();

        private Status Bind(byte[] text, byte* message, IntPtr capacity) =>
            Native.vtin_keymap_bind(handle, text, actions.Count, message, capacity);

        private Mapped<TAction>[] Convert(NativeMapped* raw, int count, Event fed)
        {
            var all = new Mapped<TAction>[count];
            for (int i = 0; i < count; i++, raw++)
            {
                bool wasHeld = raw->Kind == NativeMappedKind.GivenBack;
                MappedKind kind = wasHeld ? MappedKind.Unbound : (MappedKind)raw->Kind;
                Event e = wasHeld ? Event.Copy(raw->Event, new ReadOnlySpan<byte>(raw->Text, raw->Event.TextLen)) : fed;
                TAction action = kind == MappedKind.Action ? actions[raw->Action] : default(TAction);
                all[i] = new Mapped<TAction>(kind, action, kind == MappedKind.Unbound ? e : default(Event));
            }
            return all;
        }
    }
}
