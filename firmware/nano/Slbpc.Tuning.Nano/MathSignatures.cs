namespace System
{
    /// <summary>
    /// The part of nanoFramework.System.Math that Slbpc.Tuning calls. It lets the rest be checked against the real mscorlib
    /// where that package is not installed. No .pe file is made from such a build.
    /// </summary>
    internal static class Math
    {
        public static double Exp(double power) => throw new NotSupportedException();

        public static double Log(double value) => throw new NotSupportedException();

        public static double Pow(double value, double power) => throw new NotSupportedException();

        public static double Sqrt(double value) => throw new NotSupportedException();
    }
}
