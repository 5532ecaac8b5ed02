using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;

namespace Slbpc.Cli.Init;

/// <summary>The lines and comments of the profiles that `init` writes.</summary>
internal static class ProfileTemplates
{
    private const string Arrive = "The share of packets that must arrive.";
    private const string AckKinds = "The ACK reports the frame's RSSI. \"ack-signal\": only its own. \"bare-ack\": none.";

    public static string Model(ProfileDraft draft)
    {
        draft.Comment("An abstract model: a queue of packets, sent over a Markov channel.")
            .Comment("For a real radio, run `slbpc init --radio CHIP` or `slbpc init --log LOG` instead.")
            .Section("radio")
            .Setting("powers = [0.5, 1, 2, 4, 8]", "The levels p, rising, in any linear unit.")
            .Section("channel")
            .Setting("interference = [1, 2]", "i, for each state.")
            .Comment("A row for each state: the chances of the next state.")
            .Line("transition = [[0.9, 0.1], [0.1, 0.9]]")
            .Comment("The chance that a frame arrives, here 1 - exp(-p / (scale i)). Other forms: ratio, sigmoid, table.")
            .Line("success = { form = \"exponential\", scale = 1 }")
            .Setting("feedback = \"sensed\"", "The state is known before each slot. \"ack\": only from ACKs.");
        Queue(draft, "The packets that a run starts with.");
        if (draft.IsGiven(Keys.Delivery))
        {
            return Goal(draft, Arrive);
        }

        return draft.Section("cost")
            .Comment("Or replace this section with [goal] and delivery = 0.99, to have the weights found for you.")
            .Setting("power = 2", "For each slot, times p. Or a list, by level.")
            .Setting("backlog = 1", "For each slot, times the backlog. Or a list, from a backlog of 1.")
            .Setting("drop = 10", "For each dropped packet.")
            .TakeText();
    }

    public static string AnyLink(ProfileDraft draft)
    {
        Radio(draft, "A table for any link", []);
        draft.Comment("With no log here, the device learns its link as it goes.").Key(Keys.Feedback, AckKinds);
        return RealQueueAndGoal(draft, "The share that must arrive, of the packets that full power would deliver.");
    }

    public static string Log(ProfileDraft draft, IEnumerable<string> facts)
    {
        Radio(draft, "A real link", facts);
        draft.Key(LogKeys.Log, "Relative to this file.")
            .Key(LogKeys.Sender, "A name, a list of names, or \"all\".")
            .Key(LogKeys.Gateway, "Only its receptions count.")
            .Key(LogKeys.TxDbm, "The power that the log was recorded at.")
            .Key(LogKeys.PowerOffset, "Added to the log's powers.");
        Readings(draft, Enum.GetValues<ColumnRole>()).Key(Keys.Feedback, AckKinds);
        return RealQueueAndGoal(draft, Arrive);
    }

    public static string Noise(ProfileDraft draft, IEnumerable<string> facts)
    {
        Radio(draft, "A real link", facts);
        draft.Key(Keys.Noise, "Relative to this file.").Key(Keys.PathLoss, "The power sent minus the RSSI it arrives with.");
        Readings(draft, [ColumnRole.Rssi])
            .Key(Keys.Feedback, "\"sensed\": the sender reads the noise before each slot. \"ack\": it does not.")
            .Key("channel.wait", "Never let a slot pass.", false);
        return RealQueueAndGoal(draft, Arrive);
    }

    private static void Radio(ProfileDraft draft, string title, IEnumerable<string> facts)
    {
        draft.Comment($"{title}. Check the lines marked ASSUMED, then run `slbpc emulate` and `slbpc build` on this file.");
        foreach (string fact in facts)
        {
            draft.Comment(fact);
        }

        RadioPreset chip = RadioPreset.Named(draft.Word(Keys.Chip) ?? "");
        bool listsLoRaRates = chip.IsLoRa && !draft.IsGiven(Keys.LoRaWan);
        string? otherCurrents = chip.Chip == "sx1262" ? "measured-tuned" : null;
        draft.Section("radio")
            .Key(Keys.Chip, "sx1262, sx1276, rfm95, rfm69, rfm69hw or nrf24; or your own lists dbm and tx_ma.")
            .Key("radio.currents", "If RadioLib drives the chip. The default is \"measured\".", otherCurrents)
            .Key(Keys.Region, "eu868 or us915: only what is legal there is used.", chip.IsSubGigahertz ? "eu868" : null)
            .Key(Keys.LoRaWan, "The region's LoRaWAN data rates and powers.")
            .Key(Keys.Hopping, "The stack changes channel from frame to frame.")
            .Key(Keys.MaxDbm, "No level above this is used.")
            .Key(Keys.SpreadingFactor, "7 to 12, or a list for the table to choose among.")
            .Key(Keys.Bandwidth, "62.5, 125, 250 or 500, or a list.", listsLoRaRates ? 125 : null)
            .Key(Keys.BitRate, "In bit/s, or a list for the table to choose among.", chip.Fsk?.UsualBitRate)
            .Key("radio.frame_bytes", "A data frame's length on the air.", 16)
            .Key(Keys.Sensitivity, "The RSSI at which half the first rate's frames arrive.", listsLoRaRates ? -124.5 : null)
            .Section("channel");
    }

    private static ProfileDraft Readings(ProfileDraft draft, ColumnRole[] roles)
    {
        draft.Key(LogKeys.Sheet, "Of the workbook.")
            .Key(LogKeys.NegateRssi, "The file leaves out the minus sign.")
            .Key(LogKeys.RssiOffset, "Added to each reading.");
        return roles.Aggregate(draft, (lines, role) => lines.Key(LogKeys.Column(role), $"{Keys.Describe(role)}."));
    }

    private static string RealQueueAndGoal(ProfileDraft draft, string deliveryMeaning)
    {
        draft.Section("node")
            .Key(Keys.Board, "With a board, `emulate` forecasts days of battery.", "heltec-v3")
            .Key(Keys.ActiveMa, "The processor, awake.")
            .Key(Keys.SleepUa, "The whole board, asleep.")
            .Key(Keys.WakeMs, "The time awake for each packet.")
            .Key(Keys.Cell, "The battery.")
            .Key(Keys.BatteryMah, "The battery's usable charge.", draft.IsGiven(Keys.Cell) ? null : 2000)
            .Key(Keys.Interval, "From one packet to the next.", 60);
        Queue(draft, "The packets that the queue holds.");
        return Goal(draft, deliveryMeaning);
    }

    private static void Queue(ProfileDraft draft, string backlogMeaning) => draft.Section("queue")
        .Setting("backlog = 20", backlogMeaning)
        .Key(Keys.Deadline, "The slots that a packet may take before it is dropped.")
        .Key("queue.arrival", "The chance of a new packet in each slot.", 0.1);

    private static string Goal(ProfileDraft draft, string deliveryMeaning) => draft.Section("goal")
        .Key(Keys.Delivery, deliveryMeaning)
        .Key("goal.mean_delay_slots", "The longest acceptable mean delay.", 2)
        .Key("goal.table_bytes", "The largest acceptable table.", 256)
        .TakeText();
}
