namespace Slbpc.Cli.Init;

/// <summary>The lines and comments of the profiles that `init` writes.</summary>
internal static class ProfileTemplates
{
    public static string Model(ProfileDraft draft)
    {
        draft.Comment("An abstract model: a queue of packets, sent over a Markov channel.")
            .Comment("For a real radio, run `slbpc init --log LOG` instead.")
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
        if (draft.IsGiven("goal.delivery"))
        {
            return Goal(draft);
        }

        return draft.Section("cost")
            .Comment("Or replace this section with [goal] and delivery = 0.99, to have the weights found for you.")
            .Setting("power = 2", "For each slot, times p. Or a list, by level.")
            .Setting("backlog = 1", "For each slot, times the backlog. Or a list, from a backlog of 1.")
            .Setting("drop = 10", "For each dropped packet.")
            .TakeText();
    }

    public static string Log(ProfileDraft draft, IEnumerable<string> facts)
    {
        Radio(draft, facts);
        draft.Key("channel.log", "Relative to this file.")
            .Key("channel.tx_dbm", "The power that the log was recorded at.")
            .Key("channel.power_offset_db", "Added to the log's powers.");
        Readings(draft)
            .Key("channel.columns.sequence", "The packet counter.")
            .Key("channel.columns.ack", "Whether the packet arrived.")
            .Key("channel.columns.power", "The transmit power.")
            .Key("channel.columns.snr", "The SNR.")
            .Setting("feedback = \"ack\"", "The sender hears RSSI in ACKs only.");
        Queue(draft, "The packets that the queue holds.");
        return Goal(draft);
    }

    public static string Noise(ProfileDraft draft, IEnumerable<string> facts)
    {
        Radio(draft, facts);
        draft.Key("channel.noise", "Relative to this file.").Key("channel.path_loss_db", "The power sent minus the RSSI it arrives with.");
        Readings(draft)
            .Setting("feedback = \"sensed\"", "The sender reads the noise before each slot. \"ack\": it does not.")
            .Key("channel.wait", "Never let a slot pass.", false);
        Queue(draft, "The packets that the queue holds.");
        return Goal(draft);
    }

    private static void Radio(ProfileDraft draft, IEnumerable<string> facts)
    {
        draft.Comment("A real link. Check the lines marked ASSUMED, then run `slbpc emulate` and `slbpc build` on this file.");
        foreach (string fact in facts)
        {
            draft.Comment(fact);
        }

        draft.Section("radio")
            .Key("radio.chip", "sx1262, sx1276 or rfm95; or your own lists dbm and tx_ma.")
            .Key("radio.currents", "For an SX1262 driven by RadioLib. The default is \"measured\".", "measured-tuned")
            .Key("radio.max_dbm", "No level above this is used.")
            .Key("radio.spreading_factor", "7 to 12.")
            .Key("radio.bandwidth_khz", "62.5, 125, 250 or 500.", 125)
            .Key("radio.frame_bytes", "A data frame's length on the air.", 16)
            .Key("radio.sensitivity_dbm", "The RSSI at which half the frames arrive. Left out, it follows from the modulation.", -124.5)
            .Section("channel");
    }

    private static ProfileDraft Readings(ProfileDraft draft) => draft
        .Key("channel.negate_rssi", "The file leaves out the minus sign.")
        .Key("channel.rssi_offset_db", "Added to each reading.")
        .Key("channel.columns.rssi", "A heading, or a number from 1.");

    private static void Queue(ProfileDraft draft, string backlogMeaning) => draft.Section("queue")
        .Setting("backlog = 20", backlogMeaning)
        .Key("queue.deadline", "The slots that a packet may take before it is dropped.")
        .Key("queue.arrival", "The chance of a new packet in each slot.", 0.1);

    private static string Goal(ProfileDraft draft) => draft.Section("goal")
        .Key("goal.delivery", "The share of packets that must arrive.")
        .Key("goal.mean_delay_slots", "The longest acceptable mean delay.", 2)
        .Key("goal.table_bytes", "The largest acceptable table.", 256)
        .TakeText();
}
