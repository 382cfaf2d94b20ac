namespace Vtin
{
    /// <summary>The size of a terminal.</summary>
    public readonly struct TerminalSize
    {
        /// <summary>A size in cells and, if known, in pixels.</summary>
        public TerminalSize(int columns, int rows, int pixelWidth = 0, int pixelHeight = 0)
        {
            Columns = columns;
            Rows = rows;
            PixelWidth = pixelWidth;
            PixelHeight = pixelHeight;
        }

        /// <summary>The width in cells.</summary>
        public int Columns { get; }

        /// <summary>The height in cells.</summary>
        public int Rows { get; }

        /// <summary>The width in pixels, or 0.</summary>
        public int PixelWidth { get; }

        /// <summary>The height in pixels, or 0.</summary>
        public int PixelHeight { get; }

        /// <summary>The size in cells, such as <c>80x24</c>.</summary>
        public override string ToString() => $"{Columns}x{Rows}";
    }
}
