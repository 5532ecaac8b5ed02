namespace Slbpc.Runtime
{
    /// <summary>Which of a table's policies a controller follows.</summary>
    public enum Scheme
    {
        /// <summary>The dynamic-programming policy: by backlog, attempts left and channel state.</summary>
        Dp = 0,

        /// <summary>SLBPC1: by backlog alone.</summary>
        Slbpc1 = 1,

        /// <summary>SLBPC2 as the paper states it: a retry may step up where f_b(i) is at least 0, and down elsewhere.</summary>
        Slbpc2 = 2,

        /// <summary>SLBPC2 stepping the other way, as the paper's monotonicity result suggests.</summary>
        Slbpc2Reversed = 3,
    }
}
