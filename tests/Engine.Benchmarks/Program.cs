using Engine.Benchmarks;

// A benchmark is given the published program and its own arguments, and says whether it met its target.
var benchmarks = new Dictionary<string, Func<string, string[], bool>>
{
    ["peers"] = (program, rest) => PeersBenchmark.Run(program, Yardstick.From(rest)),
    ["scale"] = (program, rest) => ScaleBenchmark.Run(program, Yardstick.From(rest)),
    ["optimise"] = (program, rest) => OptimiseBenchmark.Run(program, Yardstick.From(rest)),
    ["close"] = (program, rest) => CloseBenchmark.Run(program, Yardstick.From(rest)),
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
