using Engine.Benchmarks;

// A benchmark is given the published program and its own arguments, and says whether it met its target.
var targets = new Dictionary<string, Func<string, string[], bool>>
{
    ["capped"] = OnYardstick(PeersBenchmark.RunFirstYardstick),
    ["global"] = OnYardstick(GlobalBenchmark.RunMonthly),
    ["daily"] = OnYardstick(GlobalBenchmark.RunDaily),
    ["growth"] = OnYardstick(GrowthBenchmark.Run),
    ["weights"] = OnYardstick(BroadIndexBenchmark.RunDailyWeights),
    ["caps"] = OnYardstick(BroadIndexBenchmark.RunCaps),
};
var benchmarks = new Dictionary<string, Func<string, string[], bool>>(targets)
{
    ["targets"] = RunTargets,
    ["peers"] = OnYardstick(PeersBenchmark.Run),
    ["scale"] = OnYardstick(ScaleBenchmark.Run),
    ["optimise"] = OnYardstick(OptimiseBenchmark.Run),
    ["close"] = OnYardstick(CloseBenchmark.Run),
    ["live"] = (program, _) => LiveBenchmark.Run(program),
    ["studio"] = StudioBenchmark.Run,
};

if (args is not [var name, var path, .. var rest] || !benchmarks.TryGetValue(name, out var benchmark) || !File.Exists(path))
{
    Console.Error.WriteLine(
        $"usage: dotnet run --project tests/Engine.Benchmarks -c Release -- {string.Join('|', benchmarks.Keys)} DIR/methodology"
    );
    Console.Error.WriteLine("where DIR comes from: dotnet publish engine/Cli -c Release -o DIR");
    return 2;
}

return benchmark(Path.GetFullPath(path), rest) ? 0 : 1;

bool RunTargets(string program, string[] arguments)
{
    List<string> missed = [];
    foreach (var (part, run) in targets)
    {
        Console.WriteLine(part);
        if (!run(program, arguments))
        {
            missed.Add(part);
        }

        Console.WriteLine();
    }

    Console.WriteLine(missed.Count == 0 ? "Every target is met." : $"MISSED: {string.Join(", ", missed)}");
    return missed.Count == 0;
}

static Func<string, string[], bool> OnYardstick(Func<string, Yardstick, bool> run) =>
    (program, arguments) => run(program, Yardstick.From(arguments));
