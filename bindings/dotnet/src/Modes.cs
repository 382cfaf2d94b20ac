using System;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>The kinds of input that a program can ask a terminal for.</summary>
    [Flags]
    public enum Modes
    {
        /// <summary>No mode.</summary>
        None = 0,
        /// <summary>kitty keyboard: Escape, Alt and Ctrl combinations are told apart.</summary>
        KittyDisambiguate = 0x1,
        /// <summary>kitty keyboard: repeats and releases.</summary>
        KittyEventTypes = 0x2,
        /// <summary>kitty keyboard: the shifted and the base-layout key.</summary>
        KittyAlternateKeys = 0x4,
        /// <summary>kitty keyboard: every key is a sequence, bare modifiers too.</summary>
        KittyAllKeys = 0x8,
        /// <summary>kitty keyboard: a key's text is in its sequence.</summary>
        KittyText = 0x10,
        /// <summary>xterm's modifyOtherKeys, level 2.</summary>
        ModifyOtherKeys = 0x100,
        /// <summary>win32-input-mode (9001).</summary>
        Win32Input = 0x200,
        /// <summary>Application cursor keys and keypad.</summary>
        ApplicationKeys = 0x400,
        /// <summary>Mouse buttons and the wheel (1000).</summary>
        MouseButtons = 0x1000,
        /// <summary>The same, and drags (1002).</summary>
        MouseDrags = 0x2000,
        /// <summary>The same, and all motion (1003).</summary>
        MouseMotion = 0x4000,
        /// <summary>Mouse reports count pixels (1016). Probe first: cells and pixels look alike.</summary>
        MousePixels = 0x8000,
        /// <summary>Bracketed paste (2004).</summary>
        Paste = 0x10000,
        /// <summary>Focus changes (1004).</summary>
        Focus = 0x20000,
        /// <summary>Resizes as part of the input (2048).</summary>
        Resize = 0x40000,
        /// <summary>Changes of the colour scheme (2031).</summary>
        Scheme = 0x80000,
        /// <summary>The alternate screen (1049). kitty keeps its keyboard flags for each screen.</summary>
        AlternateScreen = 0x100000,
        /// <summary>Paste, focus, drags, and each keyboard protocol, of which the terminal takes its best.</summary>
        Default = KittyDisambiguate | KittyAlternateKeys | ModifyOtherKeys | Win32Input | MouseDrags | Paste | Focus,
        /// <summary>The modes under which an <see cref="Encoder"/> says every event, with legacy keys.</summary>
        Legacy = MouseMotion | Paste | Focus | Resize | Scheme,
    }

    /// <summary>The strings that switch modes, for a host with its own I/O. A pump writes them itself.</summary>
    public static unsafe class ModesExtensions
    {
        /// <summary>The string that switches these modes on.</summary>
        public static string EnableSequence(this Modes modes) =>
            Utf8.Written((text, capacity, length) => Native.vtin_modes_enable(modes, text, capacity, length));

        /// <summary>The string that undoes exactly that.</summary>
        public static string DisableSequence(this Modes modes) =>
            Utf8.Written((text, capacity, length) => Native.vtin_modes_disable(modes, text, capacity, length));
    }
}
