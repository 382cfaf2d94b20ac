using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Vtin.Interop;

namespace Vtin.Tests
{
    /// <summary>
    /// States the binding's layouts and constants as C assertions, which dotnet_build.py compiles against vtin.h.
    /// </summary>
    internal static class Layout
    {
        internal static readonly Dictionary<Type, string> Structs = new Dictionary<Type, string>
        {
            { typeof(NativeEvent), "vtin_event" },
            { typeof(NativeBatch), "vtin_batch" },
            { typeof(NativeOptions), "vtin_options" },
            { typeof(NativeGestureOptions), "vtin_gesture_options" },
            { typeof(NativePumpOptions), "vtin_pump_options" },
            { typeof(NativeRouted), "vtin_routed" },
            { typeof(NativeHandshakeOptions), "vtin_handshake_options" },
            { typeof(NativeConnectionOptions), "vtin_connection_options" },
            { typeof(NativeSupport), "vtin_support" },
            { typeof(NativeMapped), "vtin_mapped" },
            { typeof(Conflict), "vtin_conflict" },
            { typeof(InputRecord), "vtin_record" },
            { typeof(Region), "vtin_region" },
            { typeof(Shortcut), "vtin_shortcut" },
        };

        internal static IEnumerable<string> Assertions() =>
            Structs.SelectMany(pair => OfStruct(pair.Key, pair.Value))
                .Concat(OfConstants())
                .Select(claim => $"_Static_assert({claim}, \"differs in .NET\");");

        private static IEnumerable<string> OfStruct(Type type, string name)
        {
            yield return $"sizeof({name}) == {Marshal.SizeOf(type)}";
            foreach (FieldInfo field in type.GetFields(BindingFlags.Instance | BindingFlags.NonPublic))
            {
                // A record's `data` is one array in C, and four numbers here.
                bool isElement = field.Name.StartsWith("data", StringComparison.Ordinal);
                string member = isElement ? $"data[0{field.Name.Substring(4)}]" : Snake(field.Name).ToLowerInvariant();
                Type plain = field.FieldType.IsEnum ? Enum.GetUnderlyingType(field.FieldType) : field.FieldType;
                yield return $"offsetof({name}, {member}) == {Marshal.OffsetOf(type, field.Name)}";
                yield return $"sizeof((({name} *)0)->{member}) == {Marshal.SizeOf(plain)}";
            }
        }

        /// <summary>The enums are generated from the header, and these few are not.</summary>
        private static IEnumerable<string> OfConstants()
        {
            foreach (FieldInfo field in typeof(Constants).GetFields(BindingFlags.Static | BindingFlags.NonPublic))
            {
                object value = field.GetRawConstantValue();
                if (field.Name == "NoRegion") value = unchecked((uint)(int)value);
                yield return $"VTIN_{Snake(field.Name)} == {value}{(value is ulong ? "ull" : "")}";
            }
        }

        private static string Snake(string name) => Regex.Replace(name, "(?<=.)[A-Z]", "_$0").ToUpperInvariant();
    }
}
