namespace Preprocess.Solver.Instances;

/// <summary>Operations on a square matrix that is stored row by row.</summary>
internal static class SquareMatrix
{
    /// <summary>Gives the matrix among some of the rows and the same columns.</summary>
    public static int[] Among(int[] matrix, int side, int[] indexes)
    {
        int[] result = GC.AllocateUninitializedArray<int>(indexes.Length * indexes.Length);
        for (int row = 0; row < indexes.Length; row++)
        {
            var source = matrix.AsSpan(indexes[row] * side, side);
            var target = result.AsSpan(row * indexes.Length, indexes.Length);
            for (int column = 0; column < indexes.Length; column++)
                target[column] = source[indexes[column]];
        }
        return result;
    }

    /// <summary>
    /// Pricing an insertion reads one column of the matrix many times, which is fast only if it is stored as a row.
    /// A symmetric matrix is returned as it is.
    /// </summary>
    public static int[] Transpose(int[] matrix, int side)
    {
        // Reading a few rows at a time keeps them in the processor's cache.
        const int RowsInBlock = 32;
        int[] transposed = new int[matrix.Length];
        for (int firstRow = 0; firstRow < side; firstRow += RowsInBlock)
        {
            int endRow = Math.Min(firstRow + RowsInBlock, side);
            for (int column = 0; column < side; column++)
            {
                for (int row = firstRow; row < endRow; row++)
                    transposed[(column * side) + row] = matrix[(row * side) + column];
            }
        }
        return transposed.AsSpan().SequenceEqual(matrix) ? matrix : transposed;
    }
}
