using Slbpc.Logs.Reading;
using Slbpc.Tables;
using Slbpc.Tables.Logs;
using Slbpc.Tables.Profiles;
using static System.FormattableString;
using static Slbpc.Cli.Init.Keys;

namespace Slbpc.Cli.Init;

/// <summary>A profile's text and what it reads as, with what to tell the user of its log.</summary>
internal sealed record DraftedProfile(string Text, Profile Profile, string[] Facts);

/// <summary>Drafts the profile of a real link from its log, filling in what the user left open so that it works as it stands.</summary>
/// <param name="draft">Holds the user's values.</param>
/// <param name="file">The log or noise trace.</param>
/// <param name="profilePath">Where the profile will be.</param>
internal sealed class LinkDrafter(ProfileDraft draft, string file, string profilePath)
{
    // One reading in so many may be a fluke, and so may one with no other near it.
    private const int FlukeOdds = 1000;
    private const float FlukeGapDb = 3;

    private readonly LogSource _logs = new(profilePath, null);
    private readonly RadioDrafter _radio = new(draft);

    private LogOptions NoiseOptions => new()
    {
        Columns = LogKeys.ChosenColumns([ColumnRole.Rssi], key => draft[key] as ColumnChoice),
        Sheet = draft[LogKeys.Sheet] as string,
        NegateRssi = draft[LogKeys.NegateRssi] is true,
        RssiOffsetDb = draft.Number(LogKeys.RssiOffset) ?? 0,
    };

    private LogOptions PacketOptions => NoiseOptions with
    {
        Columns = LogKeys.ChosenColumns(Enum.GetValues<ColumnRole>(), key => draft[key] as ColumnChoice),
        Senders = draft[LogKeys.Sender] as string[] ?? [],
        Gateway = draft[LogKeys.Gateway] as string,
        Region = draft.Word(Region),
    };

    public DraftedProfile Draft()
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(profilePath)) ?? ".";
        string relative = Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/');
        draft.Set(LogKeys.Log, relative);
        draft.Set(Noise, relative);
        bool isNoise = draft.IsGiven(Noise) || IsPlainlyNoise();
        draft.Default(Deadline, isNoise ? 8.0 : 4.0);
        draft.Default(Delivery, 0.99);
        draft.Default(Keys.Feedback, isNoise ? "sensed" : "ack");

        string[] facts = isNoise ? ReadNoise() : ReadLog();
        string Text() => isNoise ? ProfileTemplates.Noise(draft, facts) : ProfileTemplates.Log(draft, facts);
        Profile Read() => ProfileReader.Read(ProfileDocument.Parse(Text(), profilePath), _logs);
        if (Read().Channel is LoggedChannel logged)
        {
            AdmitWeakReceptions(logged);
        }

        GoalEaser.Ease(draft, Read());
        return new DraftedProfile(Text(), Read(), facts);
    }

    private bool IsPlainlyNoise()
    {
        bool isNoise = !draft.IsGiven(LogKeys.TxDbm) && NoiseOptions.Columns.Count == 0 && LogReader.IsNoiseTrace(file, PacketOptions);
        if (isNoise)
        {
            draft.Warn(
                $"{file} holds only readings, so it is read as a noise trace, as with --noise. "
                + "If they are the RSSI of packets, give --tx-dbm.");
        }

        return isNoise;
    }

    private string[] ReadNoise()
    {
        NoiseTrace trace = LogReader.ReadNoise(file, NoiseOptions);
        _logs.Keep(NoiseOptions, trace);
        _radio.ForNoise();
        draft.Assume(PathLoss, 85.0, "a noise trace does not show it. It is the power sent minus the RSSI it arrives with.");
        return LogReport.Of(trace, Path.GetFileName(file));
    }

    private string[] ReadLog()
    {
        PacketLog log = LogReader.ReadPackets(file, PacketOptions);
        foreach (UsedColumn column in log.Columns)
        {
            if (column.Guess is { } choice)
            {
                draft.Assume(LogKeys.Column(column.Role), choice, "a guess from its values.");
            }
        }

        _logs.Keep(PacketOptions, log);
        if (!log.HasPower)
        {
            draft.Assume(LogKeys.TxDbm, _radio.FullDbm, "the log does not say what power it was recorded at.");
        }

        double top = log.HasPower ? log.PowerRange().Most : draft.Number(LogKeys.TxDbm) ?? 0;
        if (log.LooksRelative && _radio.FullDbm > 0)
        {
            const string Reason = "the log's powers look relative, so their top is taken as max_dbm. Give 0 if they are dBm.";
            draft.Assume(LogKeys.PowerOffset, _radio.FullDbm - Math.Round(top), Reason);
        }

        _radio.ForLog(log, top + (draft.Number(LogKeys.PowerOffset) ?? 0), LoggedChannel.FirstHalves(log));
        return LogReport.Of(log, Path.GetFileName(file));
    }

    /// <summary>A receiver that has logged a frame can hear that level, whatever the preset says. An SNR would tell more.</summary>
    private void AdmitWeakReceptions(LoggedChannel channel)
    {
        Attempt[] attempts = LoggedChannel.FirstHalves(channel.Log);
        RadioSpec radio = channel.Radio;
        var receiver = new LoggedReceiver(attempts, radio);
        double listedDbm = (radio.ListedRate ?? radio.Rates[0]).SensitivityDbm;
        double listedAboveFirstDb = listedDbm - radio.SensitivityDbm;

        // Each reading as it would have had to be at the rate that is listed first.
        double AtListedRate(Attempt attempt) => attempt.RssiDbm + receiver.EquivalentDbm(attempt) - attempt.TxDbm + listedAboveFirstDb;
        double[] readings = [.. attempts.Select(AtListedRate).Where(double.IsFinite).Order()];
        if (receiver.NoiseDbm is not null || readings.Length == 0)
        {
            return;
        }

        int first = readings.Length / FlukeOdds;
        while (first + 1 < readings.Length && readings[first + 1] - readings[first] > FlukeGapDb)
        {
            first++;
        }

        double weakest = Math.Max(-200, Math.Floor(readings[first]));
        if (weakest < listedDbm)
        {
            draft.Assume(
                Sensitivity, weakest, Invariant($"lowered from the rate's {listedDbm:0.#}, because the log has receptions this weak."));
        }
    }
}
