using MethodologyEngine.Model.Diagnostics;
using YamlDotNet.Core;

namespace MethodologyEngine.Language.Yaml;

/// <summary>Reads a YAML file into a located tree.</summary>
internal static class YamlParser
{
    private const int MostRepairs = 20;

    /// <summary>Null, with an error, when no tree can be made. A tree may come with errors too.</summary>
    public static YamlNode? Parse(byte[] bytes, string file, ProblemList problems) =>
        IsTooLarge(bytes.Length, file, problems) || SourceText.Decode(bytes, file, problems) is not { } text
            ? null
            : Parse(text, file, problems);

    /// <inheritdoc cref="Parse(byte[], string, ProblemList)"/>
    public static YamlNode? Parse(string text, string file, ProblemList problems)
    {
        if (IsTooLarge(text.Length, file, problems))
        {
            return null;
        }

        var source = new SourceText(text, file);
        if (SyntaxAdvice.ForbiddenCharacter(source) is { } forbidden)
        {
            problems.Add(forbidden);
            return null;
        }

        // A value that YAML cannot read is blanked and the file read again, so that one pass finds every mistake.
        var parsed = SyntaxAdvice.WithoutHarmlessTabs(source);
        HashSet<int> blanked = [];
        while (true)
        {
            var builder = new TreeBuilder(source, parsed, blanked);
            SyntaxFault fault;
            try
            {
                var tree = builder.Build();
                problems.AddRange(builder.Problems);
                return tree;
            }
            catch (ProblemException limit)
            {
                problems.AddRange(limit.Problems);
                return null;
            }
            catch (SwallowedValueException swallowed)
            {
                fault = SyntaxAdvice.Swallowed(source, swallowed.Offset);
            }
            catch (YamlException error)
            {
                fault = SyntaxAdvice.Explain(source, blanked, builder.Reached, (int)error.Start.Index, (int)error.End.Index, error.Message);
            }
            catch (Exception error) when (error is InvalidOperationException or ArgumentException)
            {
                // YamlDotNet's scanner ends this way on some unclosed brackets and empty tags.
                fault = SyntaxAdvice.Explain(source, blanked, builder.Reached, builder.Reached, builder.Reached, "");
            }

            problems.AddRange(fault.Problems);
            if (
                fault.BlankLength == 0
                || blanked.Count >= MostRepairs
                || parsed.Length > YamlLimits.FileBytes / MostRepairs
                || !blanked.Add(fault.BlankStart)
            )
            {
                problems.AddRange(builder.Problems);
                return null;
            }

            parsed = string.Concat(
                parsed.AsSpan(0, fault.BlankStart),
                "_".PadRight(fault.BlankLength),
                parsed.AsSpan(fault.BlankStart + fault.BlankLength)
            );
        }
    }

    public static bool IsTooLarge(long length, string file, ProblemList problems)
    {
        if (length > YamlLimits.FileBytes)
        {
            problems.Error(
                new Location(file),
                $"the file is larger than {YamlLimits.FileMegabytes} MB, the limit for YAML",
                "keep tables of data in a data folder"
            );
        }

        return length > YamlLimits.FileBytes;
    }
}

/// <summary>YAML took the start of a value for a tag, anchor or alias.</summary>
internal sealed class SwallowedValueException(int offset) : Exception
{
    public int Offset { get; } = offset;
}
