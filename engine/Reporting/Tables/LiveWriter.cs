using System.Globalization;
using System.Text;
using MethodologyEngine.Analysis.Live;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using Newtonsoft.Json;

namespace MethodologyEngine.Reporting.Tables;

/// <summary>Writes a day's levels as CSV, or as one JSON object a line. All but the time and the level is spelt once.</summary>
internal sealed class LiveWriter : ILevelListener
{
    private const int RoomForFigures = NumberText.LongestLength + 32;
    private readonly Stream stream;
    private readonly bool asJson;
    private readonly bool isMadeUp;
    private readonly byte[][] endings;
    private readonly Dictionary<int, (string Session, byte[] Text)> middles = [];
    private readonly byte[] buffer = new byte[1 << 16];
    private byte[] opening = [];
    private int length;

    public LiveWriter(Stream stream, bool isMadeUp, bool asJson)
    {
        (this.stream, this.isMadeUp, this.asJson) = (stream, isMadeUp, asJson);
        endings =
        [
            .. Enum.GetValues<LiveStatus>()
                .Select(status => status.ToString().ToLowerInvariant())
                .Select(status =>
                    Encoding.UTF8.GetBytes(
                        asJson
                            ? $",\"status\":\"{status}\"{(isMadeUp ? ",\"made_up\":true" : "")}}}\n"
                            : $",{status}{(isMadeUp ? ",true" : "")}\n"
                    )
                ),
        ];
    }

    public void Begin(DateOnly date)
    {
        var needsHeader = !asJson && opening.Length == 0;
        middles.Clear();
        opening = Encoding.UTF8.GetBytes($"{(asJson ? "{\"time\":\"" : "")}{date.Iso()}T");
        Append(Encoding.UTF8.GetBytes(needsHeader ? $"time,index,currency,session,level,status{(isMadeUp ? ",made_up" : "")}\n" : ""));
    }

    public void Write(in LiveLevel level)
    {
        if (!middles.TryGetValue(level.Series.Position, out var middle) || middle.Session != level.Session)
        {
            middles[level.Series.Position] = middle = (level.Session, Middle(level));
        }

        Append(opening);
        length += Spell(level.Time, buffer.AsSpan(length));
        Append(middle.Text);
        length += NumberText.WriteRounded(level.Exact, level.Series.Places, buffer.AsSpan(length));
        Append(endings[(int)level.Status]);

        // Handed on between lines, so that a reader never sees half of one.
        if (length > buffer.Length / 2)
        {
            Flush();
        }
    }

    public void Flush()
    {
        stream.Write(buffer, 0, length);
        stream.Flush();
        length = 0;
    }

    // A time of day with milliseconds, and with more digits only when it has them.
    private static int Spell(long time, Span<byte> text)
    {
        var (seconds, fraction) = Math.DivRem(time, Tick.Second);
        var places =
            fraction % 1_000_000 == 0 ? 3
            : fraction % 1000 == 0 ? 6
            : 9;
        "00:00:00."u8.CopyTo(text);
        Put(seconds / 3600, text[..2]);
        Put(seconds / 60 % 60, text[3..5]);
        Put(seconds % 60, text[6..8]);
        Put(
            places == 3 ? fraction / 1_000_000
                : places == 6 ? fraction / 1000
                : fraction,
            text.Slice(9, places)
        );
        return 9 + places;

        static void Put(long number, Span<byte> place)
        {
            for (var i = place.Length - 1; i >= 0; i--, number /= 10)
            {
                place[i] = (byte)('0' + (number % 10));
            }
        }
    }

    private byte[] Middle(in LiveLevel level)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        text.Write(asJson ? "\"" : "");
        foreach (
            var (key, value) in new[]
            {
                ("index", level.Series.Index.ToString()),
                ("currency", level.Series.Currency),
                ("session", level.Session),
            }
        )
        {
            text.Write(',');
            if (asJson)
            {
                text.Write($"\"{key}\":{Json(value)}");
            }
            else
            {
                text.Write(CsvOutput.Cell(TerminalText.OneLine(value)));
            }
        }

        text.Write(asJson ? ",\"level\":" : ",");
        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static string Json(string text) => JsonConvert.ToString(text, '"', StringEscapeHandling.EscapeNonAscii);

    private void Append(byte[] text)
    {
        if (length + text.Length + RoomForFigures <= buffer.Length)
        {
            text.CopyTo(buffer, length);
            length += text.Length;
        }
        else
        {
            Flush();
            stream.Write(text);
        }
    }
}
