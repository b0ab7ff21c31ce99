using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Preprocess.Solver.Routes;

/// <summary>
/// Works on the arrays of a route a whole vector at a time. They are short and change with every insertion, so the
/// library's general methods would spend most of their time on choosing how to copy. An array needs
/// <see cref="Lanes"/> spare entries after those in use, and these may be overwritten.
/// </summary>
internal static class Padded
{
    public const int Lanes = 8;

    /// <summary>Moves the last entries that are in use, so that they begin at another index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MoveTail(int[] array, int from, int to, int length)
    {
        ref int source = ref Start(array, from, length);
        ref int target = ref Start(array, to, length);
        if (to < from)
        {
            for (int i = 0; i < length; i += Lanes)
                Vector256.LoadUnsafe(ref source, (uint)i).StoreUnsafe(ref target, (uint)i);
        }
        else
        {
            for (int i = (length - 1) & -Lanes; i >= 0; i -= Lanes)
                Vector256.LoadUnsafe(ref source, (uint)i).StoreUnsafe(ref target, (uint)i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(int[] from, int[] to, int length)
    {
        ref int source = ref Start(from, 0, length);
        ref int target = ref Start(to, 0, length);
        for (int i = 0; i < length; i += Lanes)
            Vector256.LoadUnsafe(ref source, (uint)i).StoreUnsafe(ref target, (uint)i);
    }

    /// <summary>Adds a number to some entries, and leaves the others as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(int[] array, int first, int length, int addend)
    {
        ref int start = ref Start(array, first, length);
        for (int i = 0; i < length; i += Lanes)
        {
            var addends = Vector256.Create(addend) & FirstLanes(length - i);
            (Vector256.LoadUnsafe(ref start, (uint)i) + addends).StoreUnsafe(ref start, (uint)i);
        }
    }

    /// <summary>Gives a mask of the first lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> FirstLanes(int count) =>
        Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(count));

    /// <summary>Checks once that a vector can be read at each index of a range, so that a loop need not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref int Start(int[] array, int first, int length) =>
        ref MemoryMarshal.GetReference(array.AsSpan(first, length + Lanes));

    /// <summary>
    /// Looks up a row of the matrix at a vector of stops. Even spare entries hold stops of that matrix.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> Gather(ref int row, ref int stops) =>
        Vector256.Create(
            Unsafe.Add(ref row, (uint)stops),
            Unsafe.Add(ref row, (uint)Unsafe.Add(ref stops, 1)),
            Unsafe.Add(ref row, (uint)Unsafe.Add(ref stops, 2)),
            Unsafe.Add(ref row, (uint)Unsafe.Add(ref stops, 3)),
            Unsafe.Add(ref row, (uint)Unsafe.Add(ref stops, 4)),
            Unsafe.Add(ref row, (uint)Unsafe.Add(ref stops, 5)),
            Unsafe.Add(ref row, (uint)Unsafe.Add(ref stops, 6)),
            Unsafe.Add(ref row, (uint)Unsafe.Add(ref stops, 7))
        );
}
