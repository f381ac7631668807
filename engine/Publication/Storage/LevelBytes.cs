using MethodologyEngine.Model;

namespace MethodologyEngine.Publication.Storage;

/// <summary>An entry's levels as bytes. docs/record.md has the layout.</summary>
internal static class LevelBytes
{
    // A variant is stored as its place in this list.
    private static readonly Variant[] Variants = [Variant.Price, Variant.Total, Variant.Net, Variant.Derived];

    public static byte[] Write(IReadOnlyList<KeptSeries> all)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(all.Count);
        foreach (var (key, levels) in all)
        {
            writer.Write(key.Index);
            writer.Write(checked((byte)Array.IndexOf(Variants, key.Variant)));
            writer.Write(key.Currency);
            writer.Write(levels.Count);
            foreach (var level in levels)
            {
                writer.Write(level.Date.DayNumber);
                writer.Write(level.Exact);
                writer.Write(level.Divisor);
                writer.Write(checked((sbyte)level.Places));
                writer.Write((byte)level.Status);
            }
        }

        return bytes.ToArray();
    }

    public static KeptSeries[] Read(ArraySegment<byte> bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
        var all = new KeptSeries[reader.ReadInt32()];
        for (var series = 0; series < all.Length; series++)
        {
            var key = new SeriesKey(reader.ReadString(), Variants[reader.ReadByte()], reader.ReadString());
            var levels = new KeptLevel[reader.ReadInt32()];
            for (var day = 0; day < levels.Length; day++)
            {
                levels[day] = new KeptLevel(
                    Date: DateOnly.FromDayNumber(reader.ReadInt32()),
                    Exact: reader.ReadDouble(),
                    Divisor: reader.ReadDouble(),
                    Places: reader.ReadSByte(),
                    Status: (LevelStatus)reader.ReadByte()
                );
            }

            all[series] = new KeptSeries(key, levels);
        }

        return all;
    }
}
