using System;
using System.Linq;
using System.Reflection;
using System.Runtime.InteropServices;
using Vtin.Interop;

namespace Vtin.Tests
{
    internal static class InteropTests
    {
        public static void StructsAreBlittable()
        {
            // Only an array of blittable structs can be pinned.
            foreach (Type type in Layout.Structs.Keys)
            {
                GCHandle pin = GCHandle.Alloc(Array.CreateInstance(type, 1), GCHandleType.Pinned);
                Check.True(pin.AddrOfPinnedObject() != IntPtr.Zero, type.Name + " is pinned");
                pin.Free();
            }
        }

        public static void ImportsExistAndTakeNoCallback()
        {
            MethodInfo[] imports = typeof(Native).GetMethods(BindingFlags.Static | BindingFlags.NonPublic);
            Check.True(imports.Length > 0, "there are imports");
            foreach (MethodInfo import in imports)
            {
                Marshal.Prelink(import);
                foreach (Type type in import.GetParameters().Select(parameter => parameter.ParameterType))
                {
                    bool isPlain = type.IsPointer || type.IsEnum || type == typeof(byte[])
                        || (type.IsPrimitive && type != typeof(bool) && type != typeof(char));
                    Check.True(isPlain || type.IsSubclassOf(typeof(SafeHandle)), $"{import.Name} can take {type}");
                }
            }
        }

        public static unsafe void TheLibraryFillsEventsOfThisSize()
        {
            const byte untouched = 0xaa;
            byte[] room = Enumerable.Repeat(untouched, 3 * sizeof(NativeEvent)).ToArray();
            NativeBatch batch;
            using (var decoder = new DecoderHandle(new Options().ToNative()))
            {
                fixed (byte* input = Input.Bytes("abc"), start = room)
                {
                    var events = (NativeEvent*)start;
                    Native.vtin_decoder_feed(decoder, input, (IntPtr)3, 0, events, (IntPtr)2, &batch).Check();
                    Check.Equal((uint)'b', events[1].Code);
                }
            }
            Check.Equal(2 * sizeof(NativeEvent), Array.IndexOf(room, untouched));
            Check.Equal("2 2 1", $"{batch.Count} {batch.Consumed} {batch.More}");
        }

        public static void KindsOfANewerLibraryAreSkipped()
        {
            using (var decoder = new Decoder())
            {
                Events events = decoder.Feed("abc");
                events.Batches.Batch.Slots[1].Kind = (byte)(Enum.GetValues(typeof(EventKind)).Cast<int>().Max() + 1);
                Check.Equal("ac", string.Concat(events.Select(e => e.Text)));
            }
        }
    }
}
