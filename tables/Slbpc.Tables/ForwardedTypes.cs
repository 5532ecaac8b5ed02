using System.Runtime.CompilerServices;
using Slbpc.Tables;

// Programs that were built against this assembly look for the type here.
[assembly: TypeForwardedTo(typeof(InputException))]
