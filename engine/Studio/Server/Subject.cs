using System.Net;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Studio.Editing;

namespace MethodologyEngine.Studio.Server;

/// <summary>What one request is about: a methodology with its unsaved texts, and the data and options to run it with.</summary>
internal sealed record Subject(
    Workspace Workspace,
    IReadOnlyList<EditedFile> Edits,
    OpenData OpenData,
    LoadOptions LoadOptions,
    RunOptions RunOptions,
    bool StartedWithWarmUp,
    Func<Tab> FindTab
)
{
    // Found only when needed, so that the tabs which merely watch the disk push no other out.
    private Tab Tab => FindTab();

    public MarketData Data => OpenData.Data;

    /// <summary>The same without the edits.</summary>
    public Subject Saved => this with { Edits = [] };

    public bool IsEdited => Edits.Any(Workspace.DiffersFromDisk);

    /// <summary>The same with only one index to calculate. Null leaves it as it is.</summary>
    public Subject For(string? index) => index is null ? this : this with { RunOptions = RunOptions with { Indices = [index] } };

    /// <summary>Null when it has errors, which go to <paramref name="problems"/>.</summary>
    public Methodology? TryLoad(ProblemList problems) =>
        LoadedMethodology.TryLoad(Workspace.Reference, LoadOptions.ToSettings(), problems, Workspace.Reading(Edits)) is { } loaded
            ? new Methodology(loaded)
            : null;

    /// <exception cref="ProblemException">It has errors.</exception>
    public Methodology Load()
    {
        var problems = new ProblemList();
        return TryLoad(problems) ?? throw new ProblemException(problems.All);
    }

    /// <summary>The edited methodology's run and the saved one's. The tab's last ones serve if they are of the same texts.</summary>
    public Task<(Results Edited, Results? Saved)> RunAsync()
    {
        var edited = LoadToRun();

        // The page shows no other rows, and a download makes its own run.
        var options = RunOptions with { Report = false, Rows = RowsKept.Reviews };
        return Tab.CalculationsOn(Data, options).RunAsync(edited, Saved.TryLoad(new ProblemList()));
    }

    /// <summary>With the data read. A text that is the same as its file is read from that, so a manifest has the file's hash.</summary>
    /// <exception cref="ProblemException">It has errors, or the data has.</exception>
    public Methodology LoadToRun()
    {
        var methodology = (this with { Edits = [.. Edits.Where(Workspace.DiffersFromDisk)] }).Load();
        if (!OpenData.IsMadeUp)
        {
            OpenData.Read();
        }

        return methodology;
    }

    /// <summary>Null when the data has errors. The text can be edited all the same.</summary>
    public Market? TryReadMarket()
    {
        if (OpenData.IsMadeUp && Tab.MadeUpMarket is null)
        {
            NoteMadeUpMarketOf(Saved.TryLoad(new ProblemList()));
        }

        return (OpenData.IsMadeUp ? Tab.MadeUpMarket : null) ?? OpenData.TryRead();
    }

    public void NoteMadeUpMarketOf(Methodology? methodology)
    {
        if (methodology is not null && OpenData.IsMadeUp)
        {
            Tab.MadeUpMarket = Data.Source.For([methodology.Loaded.Plan]);
        }
    }

    /// <summary>A file as the editor has it.</summary>
    /// <param name="offset">A place that must lie in it.</param>
    public Document DocumentOf(string file, int offset = 0)
    {
        var text = Edits.FirstOrDefault(edit => edit.File == file)?.Text ?? Workspace.Open(file).Text;
        return offset >= 0 && offset <= text.Length
            ? new Document(Workspace.Find(file), text, Workspace.Reading(Edits)) { Market = TryReadMarket() }
            : throw new RefusalException(HttpStatusCode.BadRequest, "That place is not in the text.");
    }
}
