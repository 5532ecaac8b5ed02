using Slbpc.Tables;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Logs;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;
using static System.FormattableString;

namespace Slbpc.Cli.Init;

/// <summary>A profile's text and what it reads as, with what to tell the user of its log.</summary>
internal sealed record DraftedProfile(string Text, Profile Profile, string[] Facts, string[] Warnings);

/// <summary>Drafts the profile of a real link from its log, filling in what the user left open so that it works as it stands.</summary>
/// <param name="draft">Holds the user's values.</param>
/// <param name="file">The log or noise trace.</param>
/// <param name="profilePath">Where the profile will be.</param>
internal sealed class LinkDrafter(ProfileDraft draft, string file, string profilePath)
{
    private const string MaxDbm = "radio.max_dbm";
    private const string TxDbm = "channel.tx_dbm";
    private const string PowerOffset = "channel.power_offset_db";
    private const string Deadline = "queue.deadline";
    private const string Delivery = "goal.delivery";
    private const double UsualDbm = 20;

    // One reading in so many may be a fluke, and so may one with no other near it.
    private const int FlukeOdds = 1000;
    private const float FlukeGapDb = 3;

    private static readonly double[] LongerDeadlines = [6, 8, 12, 16];

    private readonly LogSource _logs = new(profilePath, null);
    private readonly List<string> _warnings = [];

    private LogOptions Options => new()
    {
        Rssi = Column("rssi"),
        Sequence = Column("sequence"),
        Ack = Column("ack"),
        Power = Column("power"),
        Snr = Column("snr"),
        NegateRssi = draft["channel.negate_rssi"] is true,
        RssiOffsetDb = draft.Number("channel.rssi_offset_db") ?? 0,
    };

    public DraftedProfile Draft()
    {
        draft.Assume("radio.chip", "sx1262", "or sx1276, rfm95, or your own currents.");
        draft.Assume("radio.spreading_factor", 7.0, "with 125 kHz and 16-byte frames. It sets the energy and the sensitivity.");
        string relative = Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(profilePath)) ?? ".", file).Replace(Path.DirectorySeparatorChar, '/');
        draft.Set("channel.log", relative);
        draft.Set("channel.noise", relative);
        bool isNoise = draft.IsGiven("channel.noise") || IsPlainlyNoise();
        draft.Set(Deadline, draft[Deadline] ?? (isNoise ? 8.0 : 4.0));
        draft.Set(Delivery, draft[Delivery] ?? 0.99);

        string[] facts = isNoise ? ReadNoise() : ReadLog();
        string Text() => isNoise ? ProfileTemplates.Noise(draft, facts) : ProfileTemplates.Log(draft, facts);
        Profile Read() => ProfileReader.Read(ProfileDocument.Parse(Text(), profilePath), _logs);
        if (Read().Channel is LoggedChannel logged)
        {
            AdmitWeakReceptions(logged);
        }

        BringGoalWithinReach(Read);
        return new DraftedProfile(Text(), Read(), facts, [.. _warnings]);
    }

    private static GoalOutOfReachException? Miss(Profile profile) =>
        Reach.Miss(profile, (Goal)profile.Objective, Recording.Whole((MeasuredChannel)profile.Channel));

    private ColumnChoice? Column(string role) => draft["channel.columns." + role] as ColumnChoice;

    private bool IsPlainlyNoise()
    {
        bool isNoise = !draft.IsGiven(TxDbm) && Options.Rssi is null && TextFile.Read(file, Limits.LogBytes, stream => LogLayout.Of(stream, file, Options)).IsBareList;
        if (isNoise)
        {
            _warnings.Add($"{file} holds only readings, so it is read as a noise trace, as with --noise. If they are the RSSI of packets, give --tx-dbm.");
        }

        return isNoise;
    }

    private string[] ReadNoise()
    {
        draft.Assume(MaxDbm, UsualDbm, "set it to your legal limit.");
        draft.Assume("channel.path_loss_db", 85.0, "a noise trace does not show it. It is the power sent minus the RSSI it arrives with.");
        return LogReport.Of(TextFile.Read(file, Limits.LogBytes, stream => NoiseTraceReader.Read(stream, file, Options)), Path.GetFileName(file));
    }

    private string[] ReadLog()
    {
        PacketLog log = TextFile.Read(file, Limits.LogBytes, stream => PacketLogReader.Read(stream, file, Options));
        foreach ((string role, LogColumn column) in LogReport.Columns(log).Where(found => found.Column.Name.Length == 0))
        {
            draft.Assume("channel.columns." + role, column.Choice, "the column has no heading, and looks like it.");
        }

        double fullPower = draft.Number(MaxDbm) ?? UsualDbm;
        if (!log.HasPower)
        {
            draft.Assume(TxDbm, fullPower, "the log does not say what power it was recorded at.");
        }

        double top = log.HasPower ? log.PowerRange().Most : draft.Number(TxDbm) ?? 0;
        if (log.LooksRelative)
        {
            draft.Assume(PowerOffset, fullPower - Math.Round(top), "the log's powers look relative, so their top is taken as max_dbm. Give 0 if they are dBm.");
        }

        RadioPreset radio = RadioPreset.Named(draft["radio.chip"]?.ToString()?.Trim().ToLowerInvariant() ?? "");
        double highest = Math.Clamp(Math.Round(top + (draft.Number(PowerOffset) ?? 0)), radio.LowestDbm, radio.HighestDbm);
        draft.Assume(MaxDbm, highest, "full power, as in the log. Set it to your legal limit.");
        return LogReport.Of(log, Path.GetFileName(file));
    }

    /// <summary>A receiver that has logged a frame can hear that level, whatever the preset says.</summary>
    private void AdmitWeakReceptions(LoggedChannel channel)
    {
        float[] readings = [.. channel.Log.Attempts.Select(attempt => attempt.RssiDbm).Where(dbm => !float.IsNaN(dbm))];
        Array.Sort(readings);
        int first = readings.Length / FlukeOdds;
        while (first + 1 < readings.Length && readings[first + 1] - readings[first] > FlukeGapDb)
        {
            first++;
        }

        double weakest = Math.Floor(readings[first]);
        if (weakest < channel.Radio.SensitivityDbm)
        {
            draft.Assume("radio.sensitivity_dbm", weakest, Invariant($"lowered from the modulation's {channel.Radio.SensitivityDbm}, because the log has receptions this weak."));
        }
    }

    /// <summary>Eases a goal that we chose and even full power misses: first the deadline, then the delivery. The user's own values stand.</summary>
    private void BringGoalWithinReach(Func<Profile> read)
    {
        if (Miss(read()) is not { } shortfall)
        {
            return;
        }

        double deadline = draft.Number(Deadline) ?? 0;
        string reason = Invariant($"in {deadline} slots, even full power delivers only {Shortfall.Percent(shortfall.BestDelivery)} on this link.");
        double enough = draft.IsGiven(Deadline) ? 0 : LongerDeadlines.FirstOrDefault(longer => longer > deadline && Miss(read().With(Deadline, longer)) is null);
        double reachable = Math.Floor((shortfall.BestDelivery * 100) - 1) / 100;
        if (enough > 0)
        {
            draft.Assume(Deadline, enough, reason);
        }
        else if (!draft.IsGiven(Delivery) && reachable > 0)
        {
            draft.Assume(Delivery, reachable, reason);
        }
        else
        {
            _warnings.Add(shortfall.Message);
        }
    }
}
