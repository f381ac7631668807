using System.Globalization;
using System.Text.RegularExpressions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Sweeps;

/// <summary>Reads what --vary and --shard say, within the limits on a sweep's size.</summary>
internal static partial class SweepGrids
{
    public const int MostVariants = 200_000;
    public const int MostInShard = 20_000;

    /// <summary>Where Slurm and Kubernetes put the number of a task.</summary>
    private static readonly string[] TaskVariables = ["SLURM_ARRAY_TASK_ID", "JOB_COMPLETION_INDEX"];

    /// <param name="specs">Each NAME=a,b,c, where an item may be a range, from..to:step.</param>
    public static SweepGrid Parse(IEnumerable<string> specs, Shard shard) => Expand(specs.Select(ParseAxis), shard);

    /// <param name="written">Axes whose values may be ranges.</param>
    public static SweepGrid Expand(IEnumerable<SweepAxis> written, Shard shard)
    {
        var (axes, count) = (new List<SweepAxis>(), 1L);
        foreach (var (name, items) in written)
        {
            if (items.Count == 0 || items.Any(string.IsNullOrWhiteSpace))
            {
                throw new ProblemException(null, $"the sweep lacks a value for '{name}'", "give one or more, and none that is empty");
            }

            List<string> values = [.. items.SelectMany(item => Values(name, item)).Take(MostVariants + 1)];
            if ((count *= values.Count) > MostVariants)
            {
                throw new ProblemException(
                    null,
                    $"this sweep has more than the limit of {MostVariants} variants",
                    "take fewer values or longer steps"
                );
            }

            RefuseRepeats(name, values, axes);

            axes.Add(new SweepAxis(name, values));
        }

        if (axes.Count == 0)
        {
            throw new ProblemException(null, "the sweep varies nothing", "name a parameter and its values");
        }

        return count <= (long)MostInShard * shard.Count
            ? new SweepGrid(axes)
            : throw new ProblemException(
                null,
                $"this sweep has {count} variants, and the limit for one process is {MostInShard}",
                $"take fewer values, or run it in {((count - 1) / MostInShard) + 1} or more parts with --shard"
            );
    }

    /// <param name="text">I/N, or auto/N for the number that the scheduler gave this task.</param>
    public static Shard ParseShard(string text, Func<string, string?> environment)
    {
        var parts = text.Split('/', StringSplitOptions.TrimEntries);
        if (parts is ["auto", _])
        {
            parts[0] = TaskNumber(text, environment);
        }

        if (
            parts is not [var first, var second]
            || !int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            || !int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            || count is 0 or > MostVariants
        )
        {
            throw new ProblemException(
                null,
                $"--shard takes I/N, and '{string.Join('/', parts)}' is not that",
                "write 0/8 for the first of eight, or auto/8 under a scheduler"
            );
        }

        return ShardOf(number, count);
    }

    public static Shard ShardOf(int number, int count)
    {
        if (count is < 1 or > MostVariants)
        {
            throw new ProblemException(null, $"a sweep cannot have {count} shards", $"give a number from 1 to {MostVariants}");
        }

        return number >= 0 && number < count
            ? new Shard(number, count)
            : throw new ProblemException(
                null,
                $"there is no shard {number} of {count}",
                $"shards count from 0, so these are 0 to {count - 1}"
            );
    }

    private static SweepAxis ParseAxis(string spec)
    {
        var parts = spec.Split('=', 2, StringSplitOptions.TrimEntries);
        var items = parts.Length == 2 ? parts[1].Split(',', StringSplitOptions.TrimEntries) : [];
        return parts[0].Length > 0 && items.Length > 0 && !items.Contains("")
            ? new SweepAxis(parts[0], items)
            : throw new ProblemException(
                null,
                $"--vary takes a name and its values, and '{spec}' is not that",
                "write NAME=a,b,c or NAME=from..to:step"
            );
    }

    private static void RefuseRepeats(string name, List<string> values, List<SweepAxis> earlier)
    {
        const string hint = "give each parameter one list, and each value once";
        if (earlier.Exists(axis => axis.Name == name))
        {
            throw new ProblemException(null, $"--vary names '{name}' twice", hint);
        }

        if (values.CountBy(value => value).FirstOrDefault(counted => counted.Value > 1).Key is { } repeated)
        {
            throw new ProblemException(null, $"--vary gives {name} the value {repeated} twice", hint);
        }
    }

    private static string TaskNumber(string text, Func<string, string?> environment)
    {
        var variable = Array.Find(TaskVariables, name => !string.IsNullOrEmpty(environment(name)))
            ?? throw new ProblemException(
                null,
                $"--shard {text} finds neither {string.Join(" nor ", TaskVariables)}",
                "run it in a Slurm array or a Kubernetes indexed Job, or give the number"
            );
        var number = environment(variable)!;
        return number.All(char.IsAsciiDigit)
            ? number
            : throw new ProblemException(
                null,
                $"--shard {text} finds '{number}' in {variable}, which is not a task's number",
                "set it to a whole number from 0, or give the number"
            );
    }

    // Steps are decimal, so that 0.1..0.3:0.1 ends on 0.3.
    private static IEnumerable<string> Values(string name, string item)
    {
        if (!item.Contains("..", StringComparison.Ordinal))
        {
            yield return item;
            yield break;
        }

        var parts = RangeShape().Match(item).Groups;
        var unit = parts[1].Value.EndsWith('%') ? "%" : "";
        if (
            (Number(parts[1].Value), Number(parts[2].Value), Number(parts[3].Success ? parts[3].Value : "1" + unit))
                is not
                ({ } from, { } to, { } step)
            || step == 0
            || (step < 0 && from < to)
        )
        {
            throw new ProblemException(
                null,
                $"--vary gives {name} the range '{item}', which cannot be stepped through",
                "write from..to:step, with % on all three or on none, such as 5%..15%:2.5%"
            );
        }

        step = from <= to ? Math.Abs(step) : -Math.Abs(step);
        for (var value = from; step > 0 ? value <= to : value >= to; value += step)
        {
            yield return value.ToString("0.############################", CultureInfo.InvariantCulture) + unit;
        }

        decimal? Number(string text) =>
            text.EndsWith('%') == (unit == "%")
            && decimal.TryParse(
                text.TrimEnd('%').Replace("_", "", StringComparison.Ordinal),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var number
            )
            && Math.Abs(number) < 1e27m
                ? number
                : null;
    }

    [GeneratedRegex(@"^([^:]*?[^:.\s])\s*\.\.\s*([^:.\s][^:]*?)\s*(?::\s*(.+))?$")]
    private static partial Regex RangeShape();
}
