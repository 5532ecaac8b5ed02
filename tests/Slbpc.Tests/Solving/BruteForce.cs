namespace Slbpc.Tests.Solving;

/// <summary>Follows every path of a tiny model under every table. It shares no code with the solvers or the evaluator.</summary>
internal sealed class BruteForce(RandomModel model)
{
    private readonly bool _sensed = model.Feedback == "sensed";

    public int KnownStates => model.States + (_sensed ? 0 : 1);

    /// <summary>The (backlog, attempts left, known state) that a run can reach.</summary>
    public (int, int, int)[] Cells => [..
        from backlog in Enumerable.Range(1, model.Backlog)
        from left in Enumerable.Range(1, model.Deadlines[backlog - 1])
        from known in Enumerable.Range(0, KnownStates)
        where _sensed || backlog < model.Backlog || known == model.States
        select (backlog, left, known)];

    /// <summary>The least cost over all ways to fill some cells, with the others as <paramref name="rest"/> has them.</summary>
    public double Least((int, int, int)[] free, Func<int, int, int, int> rest = null)
    {
        int levels = model.Powers.Length;
        int Level(int code, int backlog, int left, int known) => Array.IndexOf(free, (backlog, left, known)) is >= 0 and int digit
            ? code / (int)Math.Pow(levels, digit) % levels
            : rest(backlog, left, known);

        int policies = (int)Math.Pow(levels, free.Length);
        return Enumerable.Range(0, policies).Min(code => Cost((backlog, left, known) => Level(code, backlog, left, known)));
    }

    public double Cost(Func<int, int, int, int> levelAt)
    {
        Dictionary<(int, int, int, int), double> values = [];
        double FreshPacket(int backlog, int heard, int state) =>
            backlog == 0 ? 0 : Value(backlog, model.Deadlines[backlog - 1], heard, state);

        double AfterLoss(int backlog, int left, int heard, int state) =>
            left > 1 ? Value(backlog, left - 1, heard, state) : model.Drop + FreshPacket(backlog - 1, model.States, state);

        double Value(int backlog, int left, int heard, int state)
        {
            if (values.TryGetValue((backlog, left, heard, state), out double known))
            {
                return known;
            }

            int level = levelAt(backlog, left, _sensed ? state : heard);
            double Walk(int steps, int current, double success) => Expect(current, next => steps < model.Steps
                ? Walk(steps + 1, next, Math.Min(success, model.Success[next][level]))
                : (success * FreshPacket(backlog - 1, _sensed ? heard : current, next))
                    + ((1 - success) * AfterLoss(backlog, left, heard, next)));
            double slotCost = model.BacklogCosts[backlog - 1] + model.Powers[level];
            return values[(backlog, left, heard, state)] = slotCost + Walk(1, state, model.Success[state][level]);
        }

        return _sensed ? FreshPacket(model.Backlog, model.States, 0) : Expect(0, first => FreshPacket(model.Backlog, model.States, first));
    }

    private double Expect(int state, Func<int, double> valueOfNext) =>
        model.Transition[state].Select((chance, next) => chance * valueOfNext(next)).Sum();
}
