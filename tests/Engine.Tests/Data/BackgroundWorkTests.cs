using MethodologyEngine.Import;

namespace Engine.Tests.Data;

public class BackgroundWorkTests
{
    [Fact]
    public void A_caller_that_fails_waits_for_its_work_and_keeps_its_own_exception()
    {
        var hasEnded = false;

        Assert.Throws<OperationCanceledException>(FailAtOnce);
        Assert.True(hasEnded);

        void FailAtOnce()
        {
            using var work = BackgroundWork.Start<int>(() =>
            {
                Thread.Sleep(50);
                hasEnded = true;
                throw new IOException();
            });
            throw new OperationCanceledException();
        }
    }
}
