using Slbpc.Tables;

namespace Slbpc.Tests.Logs;

[TestClass]
public sealed class ForwardingTests
{
    [TestMethod]
    public void AProgramBuiltAgainstSlbpcTablesStillFindsInputExceptionThere() =>
        Assert.AreEqual(typeof(InputException), Type.GetType("Slbpc.Tables.InputException, Slbpc.Tables"));
}
