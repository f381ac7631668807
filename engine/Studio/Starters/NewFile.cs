using System.Text;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Starters;

/// <summary>A file to create for the user.</summary>
internal sealed record NewFile(string Path, string Text)
{
    /// <summary>Creates all of them or none, with the schemas that they name, and replaces nothing of the user's.</summary>
    /// <exception cref="ProblemException">One of them exists, or cannot be written.</exception>
    public static void CreateAll(IReadOnlyList<NewFile> files)
    {
        if (files.FirstOrDefault(file => System.IO.Path.Exists(file.Path)) is { } existing)
        {
            throw new ProblemException(
                new Location(existing.Path),
                "this exists already, so nothing was written",
                "choose another name, or move it away"
            );
        }

        var created = new List<string>();
        foreach (var file in files)
        {
            try
            {
                var folder = Directory.CreateDirectory(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(file.Path))!);
                SchemaCopies.Provide(folder.FullName, file.Text);
                using var stream = new FileStream(file.Path, FileMode.CreateNew, FileAccess.Write);
                created.Add(file.Path);
                stream.Write(Encoding.UTF8.GetBytes(file.Text));
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                created.ForEach(File.Delete);
                throw new ProblemException(
                    new Location(file.Path),
                    $"cannot write this: {failure.Message.TrimEnd('.')}",
                    "choose a place where you may write"
                );
            }
        }
    }
}
