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
            { typeof(InputRecord), "vtin_record" },
            { typeof(Region), "vtin_region" },
            { typeof(Shortcut), "vtin_shortcut" },
        };

        private static readonly Dictionary<Type, string> Prefixes = new Dictionary<Type, string>
        {
            { typeof(Status), "" }, { typeof(Constants), "" }, { typeof(EventKind), "EVENT_" },
            { typeof(InputAction), "ACTION_" }, { typeof(Mods), "MOD_" }, { typeof(Locks), "LOCK_" },
            { typeof(EventFlags), "FLAG_" }, { typeof(MouseButton), "BUTTON_" }, { typeof(WheelDirection), "WHEEL_" },
            { typeof(Scheme), "SCHEME_" }, { typeof(Introducer), "INTRODUCER_" }, { typeof(DropReason), "DROPPED_" },
            { typeof(ReplyKind), "REPLY_" }, { typeof(ModeState), "STATE_" }, { typeof(OptionFlags), "OPTION_" },
            { typeof(Terminal), "TERMINAL_" }, { typeof(Modes), "MODE_" }, { typeof(QueryKind), "QUERY_" },
            { typeof(GestureFlags), "GESTURE_" }, { typeof(RoutedKind), "ROUTED_" }, { typeof(PumpFlags), "PUMP_" },
            { typeof(InputSource), "SOURCE_" }, { typeof(Key), "KEY_" },
        };

        internal static IEnumerable<string> Assertions() =>
            Structs.SelectMany(pair => OfStruct(pair.Key, pair.Value))
                .Concat(Prefixes.SelectMany(pair => OfConstants(pair.Key, pair.Value)))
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

        private static IEnumerable<string> OfConstants(Type type, string prefix)
        {
            foreach (FieldInfo field in
                type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
            {
                object value = field.GetRawConstantValue();
                // C has no name for most of the zeros.
                if (value.Equals(0) && (field.Name == "None" || field.Name == "Default")) continue;
                string name = Regex.Replace(prefix + Snake(field.Name), "^MODE_(DEFAULT|LEGACY)", "MODES_$1");
                name = Regex.Replace(name, @"(KP|BUTTON)(?:_BUTTON)?(\d)", "$1_$2");
                if (name == "NO_REGION") value = unchecked((uint)(int)value);
                yield return $"VTIN_{name} == {value}{(value is ulong ? "ull" : "")}";
            }
        }

        private static string Snake(string name) => Regex.Replace(name, "(?<=.)[A-Z]", "_$0").ToUpperInvariant();
    }
}
