using MethodologyEngine.Model;

namespace MethodologyEngine.Files;

/// <summary>A data folder.</summary>
internal sealed class FolderOrigin(string folder, ReadingContext context) : TableOrigin
{
    private readonly List<DataFile> files = Directory.Exists(folder)
        ? [.. Directory.GetFiles(folder).Order(StringComparer.Ordinal).Select(path => new DataFile(path, Path.GetFileName(path)))]
        : throw new ProblemException(new Location(folder), "there is no such data folder", "check the path");

    public override string Name => folder;

    public override IReadOnlyList<InputFile> Inputs => [.. files.Where(file => file.Hash is not null).Select(file => new InputFile(file.Name, file.Hash!))];

    public override IReadOnlyList<TablePart> PartsOf(DataTable table) =>
        [.. files.Where(file => file.Name == $"{table.Name}.csv" || file.Name == $"{table.Name}.csv.gz")
            .Select(file => new TablePart(TableSource.Plain, new Location(Path.Combine(folder, file.Name)), () => file.Open(context)))];

    public override string HowToAdd(DataTable table) => $"add {table.Name}.csv";

    public List<string> UnusedFiles() => [.. files.Where(file => file.Hash is null).Select(file => file.Name)];
}
