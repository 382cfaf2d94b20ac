using Vtin.Interop;

namespace Vtin
{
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
