using System.Runtime.CompilerServices;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Models;
using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Sampling;

/// <summary>
/// Runs of an abstract model. Each run has its own random stream and each batch its own tally,
/// so the result does not depend on which thread takes which.
/// </summary>
internal sealed class MonteCarlo
{
    private const int MostBatches = 500;

    private readonly MarkovSampler _channel;
    private readonly Problem _problem;
    private readonly double[] _levelCosts;
    private readonly double[] _backlogCosts;

    public MonteCarlo(MarkovChannel channel, Problem problem)
    {
        _channel = new MarkovSampler(channel);
        _problem = problem;
        _levelCosts = problem.ActionCosts();
        _backlogCosts = [0, .. Enumerable.Range(1, problem.Queue.Backlog).Select(problem.Costs.OfBacklog)];
    }

    /// <summary>A tally for each batch of runs. With arrivals, the caller must know that the queue drains.</summary>
    public Tally[] Run<T>(Func<T> makeController, int runs, ulong seed, ParallelOptions parallel)
        where T : IController
    {
        var batches = new Tally[Math.Min(runs, MostBatches)];
        Parallel.For(0, batches.Length, parallel, makeController, (batch, _, controller) =>
        {
            Tally tally = default;
            for (long run = (long)runs * batch / batches.Length; run < runs * (batch + 1L) / batches.Length; run++)
            {
                parallel.CancellationToken.ThrowIfCancellationRequested();
                RunOnce(controller, (int)run, seed, ref tally);
            }

            batches[batch] = tally;
            return controller;
        }, _ => { });
        return batches;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunOnce<T>(T controller, int run, ulong seed, ref Tally tally)
        where T : IController
    {
        var random = new SplitMix(seed, run);
        controller.Start(run, (uint)random.NextBits());
        int state = _channel.Start(ref random);
        double arrival = _problem.Queue.Arrival;
        double[] powers = _problem.Link.Energy;
        double cost = 0, energy = 0;
        long queued = 0;
        int slot = 0, drops = 0, lastDelivery = -1;
        for (int backlog = _problem.Queue.Backlog; backlog > 0; slot++)
        {
            int level = controller.Choose(slot, backlog, state);
            energy += powers[level];
            cost += _levelCosts[level] + (backlog < _backlogCosts.Length ? _backlogCosts[backlog] : _problem.Costs.OfBacklog(backlog));
            queued += backlog;
            if (_channel.Send(level, ref state, ref random, out int heard))
            {
                controller.Acknowledged(heard);
                tally.Deliver(slot, ref lastDelivery);
                backlog--;
            }
            else if (controller.Lost())
            {
                drops++;
                backlog--;
            }

            if (arrival > 0 && random.NextDouble() < arrival)
            {
                backlog++;
            }
        }

        tally.Runs++;
        tally.Cost += cost + (drops * _problem.Costs.Drop);
        tally.Energy += energy;
        tally.Slots += slot;
        tally.QueuedSlots += queued;
        tally.Dropped += drops;
    }
}
