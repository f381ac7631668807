using MethodologyEngine.Analysis.Live;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Reporting.Tables;

namespace MethodologyEngine;

/// <summary>What to calculate from a day's ticks, and where the levels go as they fall due.</summary>
public sealed record LiveOptions
{
    /// <summary>The run that gives the close before the day. The ticks set its last day.</summary>
    public RunOptions Run { get; init; } = new();

    /// <summary>What warnings call the ticks, such as their file's name.</summary>
    public string TicksName { get; init; } = "(ticks)";

    /// <summary>Is given each level, on the calling thread.</summary>
    public Action<IntradayLevel>? OnLevel { get; init; }

    /// <summary>Is given each warning as it arises, such as for a tick that is skipped.</summary>
    public Action<Finding>? OnWarning { get; init; }

    /// <summary>Is written the levels as CSV, and left open.</summary>
    public Stream? Output { get; init; }

    /// <summary>Writes <see cref="Output"/> as one JSON object a line, in place of CSV.</summary>
    public bool OutputIsJson { get; init; }

    /// <summary>A folder for live.csv and manifest.json. It appears when the ticks end, whole or not at all.</summary>
    public string? Folder { get; init; }

    internal List<ILevelListener> Listeners(bool isMadeUp)
    {
        List<ILevelListener> listeners = [];
        if (Output is not null)
        {
            listeners.Add(new LiveWriter(Output, isMadeUp, OutputIsJson));
        }

        if (OnLevel is not null)
        {
            listeners.Add(new Callback(OnLevel));
        }

        return listeners;
    }

    private sealed class Callback(Action<IntradayLevel> onLevel) : ILevelListener
    {
        private DateOnly day;

        public void Begin(DateOnly date) => day = date;

        public void Write(in LiveLevel level) => onLevel(new IntradayLevel(day, level));

        public void Flush()
        {
            // Nothing is held back.
        }
    }
}
