using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Build.Framework;

/// <summary>The build task of Notices.targets. It lists each package, and then gives each text once, however many packages have it.</summary>
public sealed class WriteNotices : Microsoft.Build.Utilities.Task
{
    private const string Rule = "================================================================================";
    private readonly List<string> texts = new List<string>();

    /// <summary>The files that packages contribute.</summary>
    public ITaskItem[] Assets { get; set; } = new ITaskItem[0];

    /// <summary>The folders of .NET's own packs, when it is shipped too.</summary>
    public string[] Runtimes { get; set; } = new string[0];

    public string PageBundle { get; set; }

    /// <summary>A folder with a text for each licence that a package only names.</summary>
    public string StandardLicences { get; set; }

    public string Destination { get; set; }

    public override bool Execute()
    {
        var notices = new StringBuilder("MethodologyEngine uses the software below. The numbered texts follow the list.\n\n");
        foreach (var folder in Assets.Select(PackageFolderOf).Concat(Runtimes).Distinct().OrderBy(path => path, StringComparer.Ordinal))
        {
            notices.Append(Describe(folder));
        }

        if (File.Exists(PageBundle))
        {
            notices.Append($"The packages in the studio's page\n  See text {NumberOf(LicencesIn(File.ReadAllText(PageBundle)))}\n\n");
        }

        for (var i = 0; i < texts.Count; i++)
        {
            notices.Append($"{Rule}\nText {i + 1}\n{Rule}\n\n{texts[i]}\n\n");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Destination));
        File.WriteAllText(Destination, notices.ToString());
        return !Log.HasLoggedErrors;
    }

    private static string PackageFolderOf(ITaskItem asset) =>
        asset.ItemSpec.Substring(0, asset.ItemSpec.Length - asset.GetMetadata("PathInPackage").Length);

    // bundle.js ends the bundle with a comment that holds them.
    private static string LicencesIn(string bundle) =>
        Regex.Match(bundle, @"/\*!\n(.*?)\*/\n\z", RegexOptions.Singleline | RegexOptions.RightToLeft).Groups[1].Value;

    private static string ReadText(string path)
    {
        var text = File.ReadAllText(path);
        if (!text.StartsWith(@"{\rtf", StringComparison.Ordinal))
        {
            return text;
        }

        var withLines = Regex.Replace(text.Replace("\r", "").Replace("\n", " "), @"\\(par|line)\b ?", "\n");
        return Regex.Replace(withLines, @"\{\\(\*|f\d|colortbl)[^{}]*\}|\\[a-z]+-?\d* ?|[{}\0]", "");
    }

    private string Describe(string folder)
    {
        var metadata = XDocument.Load(Directory.GetFiles(folder, "*.nuspec").Single()).Root.Elements().First().Elements().ToList();
        XElement Field(string name) => metadata.Find(element => element.Name.LocalName == name);

        var files = Directory
            .GetFiles(folder, "*", SearchOption.AllDirectories)
            .Where(path =>
                Regex.IsMatch(
                    Path.GetFileName(path),
                    @"^(licen[cs]e|notice|third-?party-?notices)(\.(txt|md|rtf))?$",
                    RegexOptions.IgnoreCase
                )
            )
            .OrderBy(path => path, StringComparer.Ordinal)
            .ToList();
        var licence = Field("license");
        var isOwnFile = (string)licence?.Attribute("type") == "file";
        var licenceFile = isOwnFile ? Path.Combine(folder, licence.Value) : Path.Combine(StandardLicences, $"{licence?.Value}.txt");
        if (!File.Exists(licenceFile))
        {
            Log.LogError($"The licence of {Field("id").Value} is '{licence?.Value}'. If we may ship it, put its text in {licenceFile}.");
            return "";
        }

        var numbers = files.Prepend(licenceFile).Select(ReadText).Select(NumberOf).Distinct();
        return $"{Field("id").Value} {Field("version").Value}\n"
            + $"  Authors: {Field("authors").Value}\n"
            + (Field("copyright") is XElement copyright ? $"  Copyright: {copyright.Value}\n" : "")
            + (isOwnFile ? "" : $"  Licence: {licence.Value}\n")
            + $"  See text {string.Join(", ", numbers)}\n\n";
    }

    private int NumberOf(string text)
    {
        text = text.Replace("\r\n", "\n").Trim('\n');
        if (!texts.Contains(text))
        {
            texts.Add(text);
        }

        return texts.IndexOf(text) + 1;
    }
}
