using System.Runtime.InteropServices;
using SQLitePCL;

namespace Preprocess.Store.Changes;

/// <summary>
/// Calls SQLite's functions for single values directly. A network has a million values, and the library's safe handles
/// take longer over each than SQLite does. None of these functions blocks or calls back.
/// </summary>
internal static unsafe class SqliteCalls
{
    // This is the library that the provider has loaded already.
    private static readonly nint Library = NativeLibrary.Load(raw.GetNativeLibraryName(), typeof(raw).Assembly, null);

    public static readonly delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, int> BindNull =
        (delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, int>)Find("bind_null");
    public static readonly delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, long, int> BindInteger =
        (delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, long, int>)Find("bind_int64");
    public static readonly delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, double, int> BindReal =
        (delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, double, int>)Find("bind_double");
    public static readonly delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, byte*, int, nint, int> BindText =
        (delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, byte*, int, nint, int>)Find("bind_text");
    public static readonly delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, byte*, int, nint, int> BindBlob =
        (delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, byte*, int, nint, int>)Find("bind_blob");
    public static readonly delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, nint> ColumnValue =
        (delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, nint>)Find("column_value");
    public static readonly delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int> TypeOf =
        (delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int>)Find("value_type");
    public static readonly delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, long> IntegerOf =
        (delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, long>)Find("value_int64");
    public static readonly delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, double> RealOf =
        (delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, double>)Find("value_double");
    public static readonly delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, byte*> BytesOf =
        (delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, byte*>)Find("value_blob");
    public static readonly delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int> LengthOf =
        (delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int>)Find("value_bytes");

    private static nint Find(string function) => NativeLibrary.GetExport(Library, $"sqlite3_{function}");
}
