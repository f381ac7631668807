using System.Text;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Publication;
using MethodologyEngine.Publication.Inputs;
using MethodologyEngine.Publication.Storage;
using Microsoft.Data.Sqlite;

namespace Engine.Tests.Publishing;

public sealed class RecordFileTests : IDisposable
{
    private static readonly SeriesKey Series = new("TOP", Variant.Total, "EUR");

    private readonly TempFolder folder = new();

    private string Record => folder.PathTo("top.record");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Parts_and_options_are_read_as_of_any_entry()
    {
        Add(Closing(3, 4) with { Parts = [Part("a", "1"), Part("b", "2"), Part("c", "")], Options = Options(("from", "x"), ("set", "y")) });
        Add(Closing(5, 5) with { Parts = [Part("c", ""), Part("a", "9"), Part("d", "4")], Options = Options(("set", "z")) });

        var record = RecordFile.Read(Record);

        Assert.Equal(["a=9", "c=", "d=4"], Spelled(record.Parts));
        Assert.Equal(["a=1", "b=2", "c="], Spelled(record.AsOf(1).Parts));
        Assert.Equal(Options(("from", "x"), ("set", "z")), record.Options);
        Assert.Equal((Day(5), Day(4)), (record.LastDay, record.AsOf(1).LastDay));
        Assert.Equal(1L, Query("SELECT count(*) FROM items WHERE key = 'c'"));
        Assert.Equal([Record], Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void A_restatement_keeps_the_old_level_beside_the_new()
    {
        Add(Closing(3, 6) with { Levels = [new(Series, [Level(3, 100), Level(5, 101.006), Level(6, 102)])] });
        KeptLevel[] restated = [Level(4, 99, LevelStatus.Restated), Level(5, 98, LevelStatus.Restated), KeptLevel.Withdrawn(Day(6))];
        Add(Closing(4, 6) with { Kind = EntryKind.Restate, Reason = "it's \"ราคา\"; DROP TABLE items", Levels = [new(Series, restated)] });

        var record = RecordFile.Read(Record);

        Assert.Equal([Level(3, 100), restated[0], restated[1]], Assert.Single(record.Levels).Levels);
        Assert.Equal([(null, 99), (101.01, 98), (102, null)], record.Restatements.Select(one => (one.Before?.Level, one.After?.Level)));
        Assert.All(record.Restatements, one => Assert.Equal("it's \"ราคา\"; DROP TABLE items", one.Entry.Reason));
        Assert.Equal([100, 101.006, 102], record.AsOf(1).Levels[0].Levels.Select(level => level.Exact));
    }

    [Fact]
    public void Tables_and_standing_corrections_come_back_as_they_went_in()
    {
        var table = ResultTable
            .Of<int>("members", [1, 2])
            .Text("name", row => row == 1 ? "=ปตท,\n" : null)
            .Date("date", row => row == 1 ? Day(3) : null)
            .Integer("rank", row => row == 1 ? -7 : null)
            .Flag("stale", row => row == 1)
            .Number("weight", row => row == 1 ? 1.0 / 3 : null)
            .Number("level", row => 2.5 * row, row => row + 1);
        Correction[] standing = [new(Day(3), "prices", "AAA", "close", null, "") { CountsFrom = Day(5) }];
        var entry = Add(Closing(3, 4) with { Tables = [table], Standing = standing });

        var record = RecordFile.Read(Record);

        var read = Assert.Single(record.Tables(entry));
        Assert.Equal("members", read.Name);
        Assert.Equal(Cells(table), Cells(read));
        Assert.Equal(standing, record.Standing.Select(one => one.Correction));

        static IEnumerable<(Type, string, string, string)> Cells(ResultTable table) =>
            table.Columns.Select(column => (column.GetType(), column.Name, column.Spell(0), column.Spell(1)));
    }

    [Fact]
    public void Nothing_is_created_or_changed_without_a_commit()
    {
        RecordFile.OpenToWrite(Record).Dispose();
        Assert.Contains("no such record", Refusal());
        Assert.Empty(Directory.GetFiles(folder.Root));

        var whole = TwoEntries();
        RecordFile.OpenToWrite(Record).Dispose();
        RecordFile.Read(Record);
        Assert.Equal(whole, File.ReadAllBytes(Record));
    }

    [Fact]
    public void An_empty_file_as_a_killed_first_call_leaves_starts_a_record()
    {
        File.WriteAllBytes(Record, []);
        Assert.Contains("nothing has been published", Refusal());

        Assert.Equal(1, Add(Closing(3, 3)).Number);
    }

    [Fact]
    public void Of_two_first_calls_the_later_publishes_nothing()
    {
        using var slower = RecordFile.OpenToWrite(Record);
        Add(Closing(3, 3));

        Assert.Contains("another call started", Assert.Throws<ProblemException>(() => slower.Commit(Closing(3, 4))).Message);
        Assert.Equal(Day(3), RecordFile.Read(Record).LastDay);
    }

    [Fact]
    public async Task A_second_writer_waits_and_then_sees_the_first_ones_entry()
    {
        Add(Closing(3, 3));
        using var first = RecordFile.OpenToWrite(Record);
        var impatient = Assert.Throws<ProblemException>(() => RecordFile.OpenToWrite(Record, wait: TimeSpan.FromSeconds(1)));
        var patient = Task.Run(() => RecordFile.OpenToWrite(Record));

        Assert.Equal(Day(3), RecordFile.Read(Record).LastDay);
        first.Commit(Closing(4, 4));

        using var second = await patient;
        Assert.Equal(Day(4), second.Contents.LastDay);
        Assert.Contains("in use by another call", impatient.Message);
    }

    [Theory]
    [InlineData("UPDATE entries SET reason = 'none'")]
    [InlineData("UPDATE items SET content = x'00' WHERE key = 'a'")]
    [InlineData("DELETE FROM items WHERE key = 'b'")]
    [InlineData("DELETE FROM entries WHERE number = 1")]
    [InlineData("DELETE FROM items WHERE entry = 2; DELETE FROM entries WHERE number = 2")]
    [InlineData("UPDATE head SET checksum = ''")]
    [InlineData("DELETE FROM head")]
    public void An_edit_by_hand_is_stopped_by_the_triggers_and_found_if_it_gets_past_them(string edit)
    {
        TwoEntries();
        Assert.Contains("what was published stands", Assert.Throws<SqliteException>(() => Query(edit)).Message);

        var drop = Query("SELECT group_concat('DROP TRIGGER ' || name, ';') FROM sqlite_schema WHERE type = 'trigger'");
        var create = Query("SELECT group_concat(sql, ';') FROM sqlite_schema WHERE type = 'trigger'");
        Query($"{drop}; {edit}; {create}");

        Assert.Matches("is damaged.*entry", Refusal());
    }

    [Theory]
    [InlineData("INSERT INTO items VALUES (99, 2, 'option', '', 'from', x'31')", "entry 2 does not match its checksum")]
    [InlineData("DROP TRIGGER no_UPDATE_on_items", "tables or triggers were altered")]
    [InlineData("DROP TABLE head", "tables or triggers were altered")]
    [InlineData("PRAGMA user_version = 2", "format 2, which is newer")]
    [InlineData("PRAGMA user_version = 0", "no format version")]
    [InlineData("PRAGMA application_id = 0", "not a record")]
    public void Another_programs_change_is_refused(string edit, string expected)
    {
        TwoEntries();
        Query(edit);

        Assert.Contains(expected, Refusal());
    }

    [Theory]
    [InlineData("VACUUM")]
    [InlineData("CREATE INDEX mine ON items (key); CREATE VIEW days AS SELECT last_day FROM entries; ANALYZE")]
    [InlineData("PRAGMA journal_mode = WAL")]
    public void Housekeeping_that_changes_no_row_does_no_harm(string housekeeping)
    {
        TwoEntries();
        Query(housekeeping);

        Assert.Equal(3, Add(Closing(6, 6)).Number);
        Assert.Equal(Day(6), RecordFile.Read(Record).LastDay);
    }

    [Fact]
    public void A_cut_file_is_refused()
    {
        var whole = TwoEntries();
        foreach (var length in new[] { 1, 15, 100, 4096, 16384, whole.Length / 2, whole.Length - 16384, whole.Length - 1 })
        {
            File.WriteAllBytes(Record, whole[..length]);

            Assert.Contains("damaged", Assert.Throws<ProblemException>(() => RecordFile.OpenToWrite(Record)).Message);
            Assert.Equal(whole[..length], File.ReadAllBytes(Record));
        }
    }

    [Fact]
    public void A_flipped_bit_is_refused_unless_it_changes_nothing_that_is_read()
    {
        var whole = TwoEntries();
        var expected = Summary(RecordFile.Read(Record));
        var used = Enumerable.Range(0, whole.Length).Where(offset => whole[offset] != 0).ToArray();
        var (random, refused) = (new Random(18), 0);
        foreach (var offset in Enumerable.Range(0, 110).Concat(random.GetItems(used, Iterations)))
        {
            var damaged = whole.ToArray();
            damaged[offset] ^= (byte)(1 << random.Next(8));
            File.WriteAllBytes(Record, damaged);
            try
            {
                Assert.Equal(expected, Summary(RecordFile.Read(Record)));
            }
            catch (ProblemException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, Iterations * 0.8, double.MaxValue);

        static string Summary(RecordContents record) =>
            string.Join(
                '\n',
                [.. record.Entries, .. Spelled(record.Parts), .. record.Levels.SelectMany(series => series.Levels).Cast<object>()]
            );
    }

    [Fact]
    public void A_folder_a_text_and_another_programs_database_are_refused_and_left_alone()
    {
        Query("CREATE TABLE prices (close)");
        var text = folder.Write("levels.csv", "date,level\n");
        var database = File.ReadAllBytes(Record);

        Assert.Contains("not a record", Assert.Throws<ProblemException>(() => RecordFile.OpenToWrite(Record)).Message);
        Assert.Contains("not a record", Assert.Throws<ProblemException>(() => RecordFile.OpenToWrite(text)).Message);
        Assert.Contains("is a folder", Assert.Throws<ProblemException>(() => RecordFile.OpenToWrite(folder.Root)).Message);
        Assert.Equal(database, File.ReadAllBytes(Record));
        Assert.Equal("date,level\n", File.ReadAllText(text));
    }

    private static int Iterations => int.TryParse(Environment.GetEnvironmentVariable("FUZZ_ITERATIONS"), out var count) ? count : 300;

    private static DateOnly Day(int day) => new(2025, 3, day);

    private static KeptLevel Level(int day, double exact, LevelStatus status = LevelStatus.Firm) => new(Day(day), exact, 7.5, 2, status);

    private static InputPart Part(string key, string text) => new("prices", key, Encoding.UTF8.GetBytes(text));

    private static IEnumerable<string> Spelled(IEnumerable<InputPart> parts) =>
        parts.Select(part => $"{part.Key}={Encoding.UTF8.GetString(part.Content.Span)}");

    private static Dictionary<string, string> Options(params (string Name, string Value)[] options) => options.ToDictionary();

    private static NewEntry Closing(int first, int last) =>
        new(EntryKind.Close, Day(first), Day(last), "1.0", DateTimeOffset.UnixEpoch) { Parts = [] };

    private Entry Add(NewEntry entry)
    {
        using var file = RecordFile.OpenToWrite(Record);
        return file.Commit(entry);
    }

    private byte[] TwoEntries()
    {
        Add(Closing(3, 4) with { Parts = [Part("a", "1")], Levels = [new(Series, [Level(3, 100), Level(4, 101)])] });
        Add(Closing(5, 5) with { Parts = [Part("a", "1"), Part("b", new string('2', 500))], Levels = [new(Series, [Level(5, 99)])] });
        return File.ReadAllBytes(Record);
    }

    private string Refusal() => Assert.Throws<ProblemException>(() => RecordFile.Read(Record)).Message;

    private object Query(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Record};Pooling=False");
        connection.Open();
        using var command = connection.Command(sql);
        return command.ExecuteScalar();
    }
}
