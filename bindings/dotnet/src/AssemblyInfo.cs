using System.Runtime.CompilerServices;

// The tests compare the interop structs and constants with the header.
[assembly: InternalsVisibleTo("Vtin.Tests")]
