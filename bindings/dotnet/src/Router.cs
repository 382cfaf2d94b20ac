using System;
using System.Runtime.InteropServices;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>A rectangle with an id, in the unit of the mouse events.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct Region
    {
        private readonly int id, x, y, width, height;

        /// <summary>A region. Its id, width and height cannot be negative.</summary>
        public Region(int id, int x, int y, int width, int height)
        {
            this.id = id >= 0 ? id : throw new ArgumentOutOfRangeException(nameof(id));
            this.x = x;
            this.y = y;
            this.width = width >= 0 ? width : throw new ArgumentOutOfRangeException(nameof(width));
            this.height = height >= 0 ? height : throw new ArgumentOutOfRangeException(nameof(height));
        }

        /// <summary>The host's name for it.</summary>
        public int Id => id;

        /// <summary>The first column.</summary>
        public int X => x;

        /// <summary>The first row.</summary>
        public int Y => y;

        /// <summary>The number of columns.</summary>
        public int Width => width;

        /// <summary>The number of rows.</summary>
        public int Height => height;
    }

    /// <summary>One thing that an event means to one region.</summary>
    public readonly struct Routed
    {
        internal Routed(ref NativeRouted raw)
        {
            Id = raw.Id;
            Kind = raw.Kind;
            IsInside = raw.Inside != 0;
            Event = Event.Copy(raw.Event);
        }

        /// <summary>The region's id.</summary>
        public int Id { get; }

        /// <summary>What happened.</summary>
        public RoutedKind Kind { get; }

        /// <summary>The pointer is over the region. A region with the grab gets events from outside it too.</summary>
        public bool IsInside { get; }

        /// <summary>The mouse event, click or hold, with its position relative to the region.</summary>
        public Event Event { get; }
    }

    /// <summary>Finds the region that a mouse event is for. A press grabs the mouse until its release.</summary>
    public sealed unsafe class Router : IDisposable
    {
        private readonly RouterHandle handle;
        private readonly NativeRouted[] raw = new NativeRouted[Constants.RouterResults];
        private readonly Routed[] results = new Routed[Constants.RouterResults];

        /// <summary>Makes a router with no regions.</summary>
        public Router()
        {
            IntPtr pointer;
            Native.vtin_router_new(&pointer).Check();
            handle = new RouterHandle(pointer);
        }

        /// <summary>
        /// Replaces the regions, of which there can be 256. A later one lies on top of an earlier one.
        /// </summary>
        public void SetRegions(ReadOnlySpan<Region> regions)
        {
            fixed (Region* start = &MemoryMarshal.GetReference(regions))
            {
                lock (handle) Native.vtin_router_set_regions(handle, start, (IntPtr)regions.Length).Check();
            }
        }

        /// <summary>
        /// Sends all mouse events to one region, as for an open menu, until this is called with null.
        /// </summary>
        public void SetGrab(int? id)
        {
            if (id < 0) throw new ArgumentOutOfRangeException(nameof(id));
            lock (handle) Native.vtin_router_set_grab(handle, id ?? Constants.NoRegion).Check();
        }

        /// <summary>What an event of any kind means to the regions, in order. The next call reuses the span.</summary>
        public ReadOnlySpan<Routed> Route(Event e)
        {
            NativeEvent given = e.Raw;
            IntPtr count;
            int known = 0;
            lock (handle)
            {
                fixed (NativeRouted* room = raw)
                {
                    Native.vtin_router_route(handle, &given, room, (IntPtr)raw.Length, &count).Check();
                }
                for (int i = 0; i < (int)count; i++)
                {
                    if (raw[i].Kind <= RoutedKind.Cancel) results[known++] = new Routed(ref raw[i]);
                }
            }
            return new ReadOnlySpan<Routed>(results, 0, known);
        }

        /// <summary>Frees the router. Any later use throws <see cref="ObjectDisposedException"/>.</summary>
        public void Dispose() => handle.Dispose();
    }
}
