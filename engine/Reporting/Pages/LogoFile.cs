using System.Xml;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Pages;

/// <summary>Reads a logo. Its kind is told by its content, and never by its name.</summary>
internal static class LogoFile
{
    private const int MostBytes = 1 << 20;
    private const string Kinds = "give a PNG, JPEG, GIF, WebP or SVG file";

    /// <exception cref="ProblemException">It cannot be read, is too large, is no image, or is not a plain drawing.</exception>
    public static Logo Read(string path)
    {
        var bytes = BytesOf(path);
        var type = bytes switch
        {
            [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A, ..] => "image/png",
            [0xFF, 0xD8, 0xFF, ..] => "image/jpeg",
            _ when bytes.AsSpan().StartsWith("GIF8"u8) => "image/gif",
            { Length: > 12 } when bytes.AsSpan().StartsWith("RIFF"u8) && bytes.AsSpan(8).StartsWith("WEBP"u8) => "image/webp",
            _ when IsSvg(bytes, path) => "image/svg+xml",
            _ => throw new ProblemException(new Location(path), "the logo is not an image that a page can show", Kinds),
        };
        return new(type, bytes);
    }

    private static byte[] BytesOf(string path)
    {
        if (!YamlFile.IsValidPath(path) || !File.Exists(path))
        {
            throw new ProblemException(null, $"there is no file '{path}' for the logo", Kinds);
        }

        try
        {
            using var file = File.OpenRead(path);
            var bytes = new byte[MostBytes + 1];
            var length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return length <= MostBytes
                ? bytes[..length]
                : throw new ProblemException(new Location(path), "the logo is larger than 1 MB", "save it about 200 pixels high");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new ProblemException(new Location(path), $"cannot read the logo: {failure.Message.TrimEnd('.')}", Kinds);
        }
    }

    // A browser runs no script in an <img>, and fetches nothing for it. But a reader may save the logo and open it by itself.
    private static bool IsSvg(byte[] bytes, string path)
    {
        // Drawing programs write a document type with entities. Nothing outside the file is read for it.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            MaxCharactersFromEntities = MostBytes,
        };
        try
        {
            using var xml = XmlReader.Create(new MemoryStream(bytes), settings);
            var hasRoot = false;
            while (xml.Read())
            {
                if (
                    xml.NodeType == XmlNodeType.Element
                    && !hasRoot
                    && (xml.LocalName, xml.NamespaceURI) is not ("svg", "http://www.w3.org/2000/svg")
                )
                {
                    return false;
                }

                hasRoot |= xml.NodeType == XmlNodeType.Element;
                if (ActivePart(xml) is { } part)
                {
                    throw new ProblemException(
                        new Location(path, ((IXmlLineInfo)xml).LineNumber),
                        $"the logo holds {part}, and must be a plain drawing",
                        "take that out, or save the logo as PNG"
                    );
                }
            }

            return hasRoot;
        }
        catch (XmlException)
        {
            return false;
        }
    }

    private static string? ActivePart(XmlReader xml)
    {
        if (xml is { NodeType: XmlNodeType.ProcessingInstruction, Name: "xml-stylesheet" })
        {
            return "a link to a style sheet";
        }

        if (xml.NodeType != XmlNodeType.Element)
        {
            return null;
        }

        if (xml.LocalName is "script" or "foreignObject" or "set" or "animate" || xml.NamespaceURI == "http://www.w3.org/1999/xhtml")
        {
            return $"the element <{xml.LocalName}>";
        }

        while (xml.MoveToNextAttribute())
        {
            if (xml.LocalName.StartsWith("on", StringComparison.OrdinalIgnoreCase))
            {
                return $"a script in '{xml.LocalName}'";
            }

            if (xml.LocalName == "href" && !xml.Value.StartsWith('#') && !xml.Value.StartsWith("data:image/", StringComparison.Ordinal))
            {
                return "a link to something outside it";
            }
        }

        return null;
    }
}
