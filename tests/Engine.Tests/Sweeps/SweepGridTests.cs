using MethodologyEngine.Analysis.Sweeps;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Sweeps;

public class SweepGridTests
{
    [Theory]
    [InlineData("x=0.1..0.3:0.1", "0.1 0.2 0.3")]
    [InlineData("x=5%..10%:2.5%", "5% 7.5% 10%")]
    [InlineData("x=10..1:4", "10 6 2")]
    [InlineData("x=-1..1", "-1 0 1")]
    [InlineData("x = 1e9..2_000_000_000:5e8, 7", "1000000000 1500000000 2000000000 7")]
    [InlineData("x=09:30,true,0.10", "09:30 true 0.10")]
    public void Ranges_step_in_decimal_and_keep_their_unit(string spec, string values) =>
        Assert.Equal(values, string.Join(' ', SweepGrids.Parse([spec], Shard.Whole).Axes[0].Values));

    [Theory]
    [InlineData("x", "NAME=a,b,c")]
    [InlineData("x=1,,2", "NAME=a,b,c")]
    [InlineData("x=1..5:0", "cannot be stepped")]
    [InlineData("x=1..5:-1", "cannot be stepped")]
    [InlineData("x=1...5", "cannot be stepped")]
    [InlineData("x=5%..10%:1", "% on all three")]
    [InlineData("x=1,2,1", "the value 1 twice")]
    [InlineData("x=1 x=2", "names 'x' twice")]
    [InlineData("x=0..1e20:1e-8", "limit of 200000")]
    [InlineData("x=1..1000 y=1..1000", "limit of 200000")]
    [InlineData("x=1..20001", "2 or more parts")]
    public void A_bad_or_endless_grid_is_refused(string specs, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<ProblemException>(() => SweepGrids.Parse(specs.Split(' '), Shard.Whole)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("SLURM_ARRAY_TASK_ID")]
    [InlineData("JOB_COMPLETION_INDEX")]
    public void A_shard_takes_its_number_from_the_scheduler(string variable) =>
        Assert.Equal(new Shard(3, 8), SweepGrids.ParseShard("auto/8", name => name == variable ? "3" : null));

    [Fact]
    public void A_bad_number_from_the_scheduler_names_its_variable() =>
        Assert.Contains(
            "'x' in SLURM_ARRAY_TASK_ID",
            Assert.Throws<ProblemException>(() => SweepGrids.ParseShard("auto/8", _ => "x")).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("8/8", "count from 0")]
    [InlineData("auto/8", "finds neither")]
    [InlineData("1/0", "takes I/N")]
    [InlineData("-1/2", "takes I/N")]
    public void A_bad_shard_is_refused(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<ProblemException>(() => SweepGrids.ParseShard(text, _ => null)).Message,
            StringComparison.Ordinal
        );
}
