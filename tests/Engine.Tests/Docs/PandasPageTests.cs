using System.Diagnostics;

namespace Engine.Tests.Docs;

public class PandasPageTests
{
    private const string Page = "docs/pandas.md";

    [SkippableFact]
    public async Task The_script_prints_what_the_page_shows()
    {
        var python = Environment.GetEnvironmentVariable("PYTHON_WITH_PANDAS");
        Skip.If(string.IsNullOrEmpty(python), "PYTHON_WITH_PANDAS does not name a Python.");
        using var folder = new TempFolder();
        var start = new ProcessStartInfo(python, [folder.Write("script.py", DocBlocks.Joined(Page, "python"))])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = AppContext.BaseDirectory + Path.PathSeparator + start.Environment["PATH"];

        using var script = Process.Start(start);
        var texts = await Task.WhenAll(script.StandardOutput.ReadToEndAsync(), script.StandardError.ReadToEndAsync());

        Assert.Equal("", texts[1]);
        Assert.Equal(DocBlocks.Lines(DocBlocks.Joined(Page, "text")), DocBlocks.Lines(texts[0]));
    }
}
