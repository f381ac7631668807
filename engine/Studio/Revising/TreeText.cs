using MethodologyEngine.Language.Yaml;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace MethodologyEngine.Studio.Revising;

/// <summary>Writes a tree as YAML. The emitter quotes whatever would otherwise be read as something else.</summary>
internal static class TreeText
{
    /// <summary>On as many lines as it has keys, with no line end after the last.</summary>
    public static string InLines(YamlNode node) => Write(node, isFlow: false);

    /// <summary>On one line, and fit to stand anywhere, between brackets too.</summary>
    public static string InOneLine(YamlNode node) => Write(new YamlList([node], node.At), isFlow: true)[1..^1];

    private static string Write(YamlNode node, bool isFlow)
    {
        using var text = new StringWriter();
        var emitter = new Emitter(text, EmitterSettings.Default.WithIndentedSequences().WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(node, isFlow, emitter);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString().TrimEnd('\n');
    }

    private static void Emit(YamlNode node, bool isFlow, Emitter emitter)
    {
        switch (node)
        {
            case YamlMap map:
                emitter.Emit(new MappingStart(default, default, isImplicit: true, isFlow ? MappingStyle.Flow : MappingStyle.Block));
                foreach (var entry in map.Entries)
                {
                    Emit(entry.Key, isFlow, emitter);
                    Emit(entry.Value, isFlow, emitter);
                }

                emitter.Emit(new MappingEnd());
                break;
            case YamlList list:
                emitter.Emit(new SequenceStart(default, default, isImplicit: true, isFlow ? SequenceStyle.Flow : SequenceStyle.Block));
                foreach (var item in list.Items)
                {
                    Emit(item, isFlow, emitter);
                }

                emitter.Emit(new SequenceEnd());
                break;
            case YamlScalar scalar:
                // Without its quotes, each of these would take a key away.
                var style =
                    scalar.Text.Trim().Contains('\n', StringComparison.Ordinal) ? ScalarStyle.DoubleQuoted
                    : !scalar.IsPlain && scalar.Text.Trim() is ("remove" or "~" or "") ? ScalarStyle.SingleQuoted
                    : ScalarStyle.Plain;
                emitter.Emit(new Scalar(default, default, scalar.Text.Trim(), style, isPlainImplicit: true, isQuotedImplicit: true));
                break;
        }
    }
}
