using System;
using System.Runtime.InteropServices;
using Vtin.Interop;

namespace Vtin
{
    public readonly partial struct Event
    {
        private const uint ShiftPressed = 0x10;

        private bool IsKeystroke =>
            Kind == EventKind.Key
            && Action != InputAction.Release
            && (Key < Key.CapsLock || Key > Key.NumLock)
            && (Key < Key.LeftShift || Key > Key.IsoLevel5Shift);

        /// <summary>Converts a key's press or repeat to the form that <c>Console.ReadKey</c> gives.</summary>
        /// <returns>
        /// False for any other event, for a bare modifier, for a key that Windows lacks, and for text of more than
        /// one <see cref="char"/>, which needs <see cref="ToConsoleKeyInfos"/>.
        /// </returns>
        public unsafe bool TryGetConsoleKeyInfo(out ConsoleKeyInfo info)
        {
            info = default(ConsoleKeyInfo);
            if (!IsKeystroke) return false;
            InputRecord record;
            string text = Text;
            if (text.Length > 1 || WriteRecords(&record, 1) == 0) return false;
            info = KeyInfo(text.Length == 1 ? text[0] : record.Character, record);
            return true;
        }

        /// <summary>
        /// Converts a key's press or repeat to one <see cref="ConsoleKeyInfo"/> for each <see cref="char"/> of its
        /// text, <see cref="Count"/> times over. Any other event gives none, a paste too:
        /// <see cref="Pump.ReadKey"/> has that as keys.
        /// </summary>
        public ConsoleKeyInfo[] ToConsoleKeyInfos()
        {
            ConsoleKeyInfo single;
            bool isSingle = TryGetConsoleKeyInfo(out single);
            string text = IsKeystroke ? Text : "";
            var infos = new ConsoleKeyInfo[(isSingle ? 1 : text.Length) * Count];
            for (int i = 0; i < infos.Length; i++) infos[i] = isSingle ? single : KeyInfo(text[i % text.Length]);
            return infos;
        }

        /// <summary>
        /// The Windows key records of a key: exactly its own if it came from one, and none if Windows has no such key.
        /// </summary>
        public unsafe InputRecord[] ToRecords()
        {
            var records = new InputRecord[WriteRecords(null, 0)];
            fixed (InputRecord* room = records)
            {
                WriteRecords(room, records.Length);
            }
            return records;
        }

        // A legacy terminal sends "!" with no modifier. Its record has the key 1, which makes sense only with Shift.
        private ConsoleKeyInfo KeyInfo(char character, InputRecord record = default(InputRecord)) =>
            new ConsoleKeyInfo(
                character,
                (ConsoleKey)(record.VirtualKey <= byte.MaxValue ? record.VirtualKey : 0),
                (Mods & Mods.Shift) != 0 || (record.ControlState & ShiftPressed) != 0,
                (Mods & Mods.Alt) != 0,
                (Mods & Mods.Ctrl) != 0);

        /// <summary>Gives the number of records, also when they do not all fit.</summary>
        private unsafe int WriteRecords(InputRecord* records, int capacity)
        {
            if (Kind != EventKind.Key) return 0;
            NativeEvent raw = Raw;
            ReadOnlySpan<byte> whole = Payload;
            IntPtr count;
            fixed (byte* start = &MemoryMarshal.GetReference(whole))
            {
                Status status = Native.vtin_event_to_records(
                    &raw, start, (IntPtr)whole.Length, records, (IntPtr)capacity, &count);
                if (status != Status.ErrorTooSmall) status.Check();
            }
            return (int)count;
        }
    }
}
