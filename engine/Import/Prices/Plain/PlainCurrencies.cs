using System.Runtime.CompilerServices;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>Carries a currency's three letters as one number, so that the threads that read them need no shared list.</summary>
internal static class PlainCurrencies
{
    /// <summary>NaN for an empty cell, and -1 for any that the general reader would respell or take for empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Pack(ReadOnlySpan<byte> cell) =>
        cell switch
        {
            [] => double.NaN,
            [(byte)'N', (byte)'A', (byte)'N' or (byte)'T'] => -1,
            [>= (byte)'A' and <= (byte)'Z', >= (byte)'A' and <= (byte)'Z', >= (byte)'A' and <= (byte)'Z']
            or [(byte)'G', (byte)'B', (byte)'p'] => (cell[0] << 16) | (cell[1] << 8) | cell[2],
            _ => -1,
        };

    /// <summary>Replaces each packed code by its position in the list that it gives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<string> Unpack(double[][] column)
    {
        var codes = new List<int>();
        var (last, position) = (double.NaN, 0);
        foreach (var cells in column)
        {
            for (var i = 0; i < cells.Length; i++)
            {
                if (double.IsNaN(cells[i]))
                {
                    continue;
                }

                if (cells[i] != last)
                {
                    last = cells[i];
                    if (!codes.Contains((int)last))
                    {
                        codes.Add((int)last);
                    }

                    position = codes.IndexOf((int)last);
                }

                cells[i] = position;
            }
        }

        return codes.ConvertAll(code => new string([(char)(code >> 16), (char)((code >> 8) & 0xFF), (char)(code & 0xFF)]));
    }
}
