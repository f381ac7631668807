using System.Globalization;
using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Checking;

/// <summary>Checks and binds `intraday`, and each index's `frequency`.</summary>
internal sealed class IntradayChecker(Scope scope)
{
    private const int SecondsInDay = 86_400;
    private static readonly string[] TimeFormats = ["H:mm", "H:mm:ss"];

    private ProblemList Problems => scope.Problems;

    public IntradayPlan Check()
    {
        var intraday = scope.Definition.Intraday;
        var usual = FrequencyOf(intraday?.Frequency) ?? Frequency.EachTick;
        var frequencies = new Dictionary<string, Frequency>();
        foreach (var index in scope.Definition.Indices)
        {
            frequencies[index.Id] = FrequencyOf(index.Value.Frequency) ?? usual;
        }

        return intraday is null
            ? new(TickPrice.LastTrade, [new(SessionPlan.Main, null), new(SessionPlan.Additional, null)], frequencies, null)
            : new(intraday.Price.Use, Sessions(intraday), frequencies, FrequencyOf(intraday.OtherCurrencies));
    }

    private List<SessionPlan> Sessions(IntradayDefinition intraday)
    {
        if (intraday.Sessions?.Any(session => session.Id == SessionPlan.Main) != true && !Problems.HasErrors)
        {
            Problems.Error(
                intraday.At,
                $"there is no session called '{SessionPlan.Main}'",
                "declare it under `sessions`; a tick that names no session belongs to it"
            );
        }

        var sessions = new List<(Scalar Name, long Open, long Close)>();
        foreach (var session in intraday.Sessions ?? [])
        {
            if ((TimeOf(session.Value.Open), TimeOf(session.Value.Close)) is not ({ } open, { } close))
            {
                continue;
            }

            if (close <= open)
            {
                Problems.Error(
                    session.Key.At,
                    $"session {session.Id} does not close after it opens",
                    "give both times on the 24-hour clock, within one day"
                );
            }
            else if (sessions.FindIndex(other => other.Open < close && open < other.Close) is >= 0 and var other)
            {
                Problems.Error(
                    session.Key.At,
                    $"session {session.Id} overlaps session {sessions[other].Name}",
                    "let one close before the other opens"
                );
            }

            sessions.Add((session.Key, open, close));
        }

        return
        [
            .. sessions
                .OrderBy(session => session.Open)
                .Select(session => new SessionPlan(session.Name.Text, (session.Open, session.Close))),
        ];
    }

    private long? TimeOf(Scalar? written)
    {
        if (TextOf(written) is not { } text)
        {
            return null;
        }

        if (TimeOnly.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time))
        {
            return time.Ticks * TimeSpan.NanosecondsPerTick;
        }

        Refuse(written!, text, "time of day", "write hours and minutes, such as 09:55, or name a parameter that holds them");
        return null;
    }

    private Frequency? FrequencyOf(FrequencyDefinition? definition)
    {
        if (TextOf(definition?.Every) is not { } text)
        {
            return null;
        }

        var words = text.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var frequency = (words is ["each" or "every", .. var rest] ? rest : words) switch
        {
            ["tick"] => Frequency.EachTick,
            ["end", "of", "day"] => Frequency.EndOfDay,
            [var unit] => Timed("1", unit),
            [var count, var unit] => Timed(count, unit),
            _ => null,
        };
        if (frequency is null)
        {
            Refuse(
                definition!.Every,
                text,
                "frequency",
                "write `tick`, `second`, a whole number of seconds or minutes such as `60 seconds`, or `end of day`"
            );
        }

        return frequency;
    }

    private static Frequency? Timed(string count, string unit)
    {
        var seconds =
            (int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out var units) ? (long)units : 0)
            * unit switch
            {
                "second" or "seconds" => 1,
                "minute" or "minutes" => 60,
                _ => 0,
            };
        return seconds is > 0 and <= SecondsInDay ? new Frequency(seconds * Tick.Second) : null;
    }

    // Null for a value that is missing, which the reader has reported.
    private string? TextOf(Scalar? written)
    {
        if (written is null || (written.Text.Length == 0 && Problems.HasErrors))
        {
            return null;
        }

        if (!scope.Parameters.TryGetValue(written.Text, out var parameter))
        {
            return written.Text;
        }

        scope.Declarations.UsedParameters.Add(written.Text);
        return parameter.ToString();
    }

    private void Refuse(Scalar written, string text, string kind, string hint) =>
        Problems.Error(
            written.At,
            text == written.Text ? $"'{text}' is no {kind}" : $"{written} is '{text}', which is no {kind}",
            text == written.Text && Spelling.Closest(text, scope.Parameters.Keys) is { } meant ? $"did you mean '{meant}'?" : hint
        );
}
