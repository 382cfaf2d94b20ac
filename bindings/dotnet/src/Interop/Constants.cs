namespace Vtin.Interop
{
    internal static class Constants
    {
        internal const uint Never = uint.MaxValue;
        internal const ulong NoDeadline = ulong.MaxValue;
        internal const int ModesNone = 0x40000000;
        internal const int NoRegion = -1;
        internal const int RouterResults = 4;
        internal const int KeymapResults = 5;
        internal const int ThroughTmux = 0x80;
        internal const int Alignment = 8;
        internal const int OutputCap = 8192;
        internal const int ConnectionKeyReleases = 1;
        internal const int ConnectionModifierKeys = 2;
        internal const int ConnectionCoalesce = 4;
        internal const int ConnectionPasteBursts = 8;
    }
}
