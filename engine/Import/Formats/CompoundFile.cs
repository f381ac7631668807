using System.Buffers.Binary;

namespace MethodologyEngine.Import.Formats;

/// <summary>The container of an .xls workbook.</summary>
internal static class CompoundFile
{
    private const int SectorShiftAt = 30,
        MiniSectorShiftAt = 32,
        ListSectorsAt = 72;

    /// <summary>The library believes the header, and would read one sector two billion times if it said so.</summary>
    public static void CheckHeader(FileStream file)
    {
        Span<byte> header = stackalloc byte[ListSectorsAt + sizeof(uint)];
        RandomAccess.Read(file.SafeFileHandle, header, 0);
        var (shift, miniShift) = (
            BinaryPrimitives.ReadUInt16LittleEndian(header[SectorShiftAt..]),
            BinaryPrimitives.ReadUInt16LittleEndian(header[MiniSectorShiftAt..])
        );
        if (
            header is [0xD0, 0xCF, ..]
            && (
                shift is < 7 or > 12
                || miniShift > shift
                || BinaryPrimitives.ReadUInt32LittleEndian(header[ListSectorsAt..]) > file.Length >> shift
            )
        )
        {
            throw new InvalidDataException();
        }
    }
}
