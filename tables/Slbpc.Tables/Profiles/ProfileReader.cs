using Slbpc.Tables.Logs;

namespace Slbpc.Tables.Profiles;

/// <summary>Turns a profile's values into a checked <see cref="Profile"/>.</summary>
internal static class ProfileReader
{
    private const string Outline = "A profile has [radio], [channel], [queue], and [goal] or [cost]; `slbpc init` writes one.";

    private static readonly string[] Sections = ["radio", "channel", "queue"];

    public static Profile Read(ProfileDocument document, LogSource logs)
    {
        var fields = new ProfileFields(document);
        foreach (string section in Sections)
        {
            if (!fields.HasTable(section, $"[{section}]"))
            {
                string problem = document.Values.Count == 0 ? "the profile is empty" : $"[{section}] is missing";
                throw new InputException(document.Path, $"{problem}. {Outline}");
            }
        }

        var queue = ReadQueue(fields);
        ChannelSpec channel = RealChannelReader.Applies(fields) ? RealChannelReader.Read(fields, logs) : MarkovChannelReader.Read(fields);
        int levels = channel is RealChannel real ? real.Radio.Rungs.Length : ((MarkovChannel)channel).Powers.Length;
        Objective objective = ReadObjective(fields, levels, queue);
        NetworkSpec network = NodeReader.ReadNetwork(fields, channel);
        return new Profile(document.Path, channel, queue, objective)
        {
            Network = network,
            Node = NodeReader.Read(fields, network),
            Warnings = fields.Warnings,
            Source = (document, logs),
        };
    }

    private static Objective ReadObjective(ProfileFields fields, int levels, QueueSpec queue) =>
        (fields.HasTable("goal", "[goal]"), fields.HasTable("cost", "[cost]")) switch
        {
            (true, false) => ReadGoal(fields),
            (false, true) => ReadCosts(fields, levels, queue),
            (true, true) => throw fields.Error(
                "cost", "and goal are both given. Keep [goal] to have the weights found for you, or [cost] to set them yourself."),
            _ => throw fields.Error("goal", "or cost is missing. Add [goal] with delivery = 0.99, or [cost] with power, backlog and drop."),
        };

    private static QueueSpec ReadQueue(ProfileFields fields)
    {
        const string Deadline = "queue.deadline";
        int backlog = fields.Whole("queue.backlog", 1, Limits.Backlog)
            ?? throw fields.Missing("queue.backlog", "20 (the packets in the queue)");
        double[] deadlines = fields.OneOrMore(Deadline, Bounds.Whole(1, Limits.Deadline), Limits.Backlog)
            ?? throw fields.Missing(Deadline, "4 (the slots a packet may take)");
        double arrival = fields.Number("queue.arrival", Bounds.Chance) ?? 0;
        return arrival < 1
            ? new QueueSpec(backlog, Array.ConvertAll(deadlines, attempts => (int)attempts), arrival)
            : throw fields.Error(
                "queue.arrival", "is 1: with a new packet in every slot the queue can never drain. Give a chance below 1.");
    }

    private static Goal ReadGoal(ProfileFields fields) => new(
        fields.Number("goal.delivery", new Bounds(0.001, 1))
            ?? throw fields.Missing("goal.delivery", "0.99 (the share of packets that must arrive)"),
        fields.Number("goal.mean_delay_slots", Bounds.Positive),
        fields.Whole("goal.table_bytes", 1, int.MaxValue));

    private static Costs ReadCosts(ProfileFields fields, int levels, QueueSpec queue)
    {
        var power = ReadCostTerm(fields, "cost.power", Limits.Levels);
        if (power.Values is { } byLevel && byLevel.Length != levels)
        {
            throw fields.Error(
                "cost.power", $"has {byLevel.Length} values for {levels} levels. Give one for each level, or a single slope.");
        }

        var backlog = ReadCostTerm(fields, "cost.backlog", Limits.Backlog);
        if (backlog.Values is { } byBacklog && byBacklog.Length < queue.Backlog)
        {
            fields.Warn(
                "cost.backlog",
                $"has {byBacklog.Length} values for a backlog of {queue.Backlog}. Larger backlogs cost the same as the last.");
        }
        else if (backlog.Values is [0, ..] fromZero && fromZero.Length == queue.Backlog + 1)
        {
            fields.Warn("cost.backlog", "starts at a backlog of 1. If its first value was meant for an empty queue, remove it.");
        }

        double drop = fields.Number("cost.drop", Bounds.NotNegative)
            ?? throw fields.Missing("cost.drop", "10 (the cost of a dropped packet)");
        return new Costs(power, backlog, drop);
    }

    private static CostTerm ReadCostTerm(ProfileFields fields, string key, int longest) =>
        fields.IsList(key)
            ? new CostTerm(0, fields.Numbers(key, Bounds.NotNegative, longest))
            : new CostTerm(fields.Number(key, Bounds.NotNegative) ?? throw fields.Missing(key, "1 (a slope), or a list of values"));
}
