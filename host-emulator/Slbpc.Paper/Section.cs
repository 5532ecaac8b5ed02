using Slbpc.Emulator.Reports;

namespace Slbpc.Paper;

/// <summary>One of the paper's experiments.</summary>
/// <param name="Title">Its name.</param>
/// <param name="Setup">Its parameters, in words.</param>
/// <param name="Figures">Each with its files.</param>
/// <param name="Claims">What the paper says of them.</param>
internal sealed record Section(string Title, string Setup, IReadOnlyList<Figure> Figures, IReadOnlyList<Claim> Claims);
