package dev.bff.meta.internal.unknowns;

import com.google.common.primitives.Doubles;
import dev.bff.api.Distribution;
import dev.bff.api.LogSum;
import dev.bff.api.SubModel;
import dev.bff.api.Unknown;
import dev.bff.core.IntegrationException;
import dev.bff.core.internal.numerics.LineRule;
import dev.bff.core.internal.providers.Guard;
import dev.bff.core.internal.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes M(θ), the mean of a model's likelihood over the priors of its unknowns, by one {@link LineRule} inside another.
 *
 * <p>Each rule is held to the tolerance, so M's relative error is at most their number times that. The first two are scanned for further peaks. An
 * instance is for one thread and one θ, so that no value depends on what was computed before.
 */
final class NestedMean {
    /** A model with what all its integrals share. A substitution is null for an unknown whose prior is points. */
    record Setup(SubModel model, List<@Nullable Substitution> substitutions, Guard guard, double tolerance) {
        static Setup of(SubModel model, Guard guard, double tolerance) {
            var substitutions = new ArrayList<@Nullable Substitution>();
            model.unknowns()
                    .forEach(unknown -> substitutions.add(
                            unknown.prior() instanceof Distribution.Continuous density
                                    ? new Substitution(density)
                                    : null));
            return new Setup(model, substitutions, guard, tolerance);
        }
    }

    /**
     * The terms of one unknown's sum, given those before it.
     *
     * @param offset what is added to the drawn value
     * @param step that of the nodes in v, or 0 if the places are the prior's own points
     * @param shares each term's part of the sum
     * @param inner the next unknown's sum at each term; empty for the last
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once built.
    record Terms(double offset, double step, double[] places, double[] shares, List<Terms> inner) {}

    /** A rule at this tolerance leaves its sum's terms fine enough for quantiles of four digits. */
    private static final double FOR_QUANTILES = 1e-8;

    private final Setup setup;
    private final List<Unknown> unknowns;
    private final SubModel.LogLikelihood likelihood;
    private final double effect;
    private final boolean recording;
    private final double[] values;
    private final LineRule[] rules;
    private final int firstRule;
    private @Nullable Terms last;

    private NestedMean(Setup setup, double effect, boolean recording) {
        this.setup = setup;
        this.effect = effect;
        this.recording = recording;
        unknowns = setup.model.unknowns();
        likelihood = setup.model.logLikelihood();
        values = new double[unknowns.size()];
        firstRule = IntStream.range(0, values.length)
                .filter(i -> setup.substitutions.get(i) != null)
                .findFirst()
                .orElse(-1);
        rules = new LineRule[values.length];
        Arrays.setAll(
                rules,
                i -> new LineRule(
                        recording && i == firstRule && values.length < 4
                                ? Math.min(FOR_QUANTILES, setup.tolerance)
                                : setup.tolerance));
    }

    /** Returns log M(θ). Where that is x below the reference, it may have x times the error. */
    static double logMean(Setup setup, double effect, double reference) {
        return setup.guard.call(
                "computing its likelihood",
                () -> new NestedMean(setup, effect, false).over(0, Double.NEGATIVE_INFINITY, reference));
    }

    /** Returns the terms of M(θ), for a model that has unknowns, of which an absolute error with this log is allowed. */
    static Optional<Terms> terms(Setup setup, double effect, double logAllowed) {
        return setup.guard.call("computing its likelihood", () -> {
            var mean = new NestedMean(setup, effect, true);
            mean.over(0, logAllowed, Double.NEGATIVE_INFINITY);
            return Optional.ofNullable(mean.last);
        });
    }

    private double over(int depth, double logAllowed, double reference) {
        if (depth == values.length) {
            double value = likelihood.at(effect, values);
            if (!(value < Double.POSITIVE_INFINITY)) {
                throw setup.guard.fault(
                        "returned " + value + " for its log likelihood at the effect " + effect + " and the unknowns "
                                + Arrays.toString(values),
                        null);
            }
            return value;
        }
        Unknown unknown = unknowns.get(depth);
        double offset = unknown.role() == Unknown.Role.INCREMENT ? values[depth - 1] : 0;
        Map<Double, Terms> inner = recording && depth + 1 < values.length ? new HashMap<>() : null;
        Substitution substitution = setup.substitutions.get(depth);
        if (substitution == null) {
            return overPoints(depth, offset, logAllowed, reference, inner);
        }
        LineRule rule = rules[depth];
        double total = rule.of(
                (v, allowed) -> {
                    Substitution.Node node = substitution.at(v);
                    return node.logWeight() == Double.NEGATIVE_INFINITY
                            ? node.logWeight()
                            : term(depth, offset + node.value(), node.logWeight(), allowed, reference, inner, v);
                },
                logAllowed,
                reference,
                scan(depth));
        if (Double.isNaN(total)) {
            throw IntegrationException.unconverged(
                    "The integral over " + unknown.name() + " in the model " + setup.model.name()
                            + " did not converge at the effect " + Digits.rounded(effect, 4)
                            + ". Its prior and its likelihood must be smooth: check the studies' units, or allow a larger tolerance.");
        }
        if (recording) {
            double[] nodes = rule.nodes();
            keep(
                    offset,
                    rule.nodeStep(),
                    nodes,
                    Arrays.stream(nodes).map(rule::valueAt).toArray(),
                    inner);
        }
        return total;
    }

    private LineRule.Scan scan(int depth) {
        return depth == firstRule
                ? LineRule.Scan.WHOLE
                : depth == firstRule + 1 ? LineRule.Scan.UNTIL_COLLAPSE : LineRule.Scan.NONE;
    }

    private double overPoints(
            int depth, double offset, double logAllowed, double reference, @Nullable Map<Double, Terms> inner) {
        var prior = (Distribution.Discrete) unknowns.get(depth).prior();
        double[] points = Doubles.toArray(prior.points());
        double[] logs = new double[points.length];
        Arrays.setAll(
                logs,
                i -> prior.probabilities().get(i) == 0
                        ? Double.NEGATIVE_INFINITY
                        : term(
                                depth,
                                offset + points[i],
                                Math.log(prior.probabilities().get(i)),
                                logAllowed,
                                reference,
                                inner,
                                points[i]));
        if (recording) {
            keep(offset, 0, points, logs, inner);
        }
        return LogSum.of(logs);
    }

    private double term(
            int depth,
            double value,
            double logWeight,
            double logAllowed,
            double reference,
            @Nullable Map<Double, Terms> inner,
            double place) {
        values[depth] = value;
        double log = logWeight + over(depth + 1, logAllowed - logWeight, reference - logWeight);
        if (inner != null && last != null) {
            inner.put(place + 0.0, last);
        }
        return log;
    }

    private void keep(double offset, double step, double[] places, double[] logs, @Nullable Map<Double, Terms> inner) {
        double total = LogSum.of(logs);
        int[] kept = IntStream.range(0, places.length)
                .filter(i -> logs[i] > Double.NEGATIVE_INFINITY)
                .toArray();
        last = new Terms(
                offset,
                step,
                Arrays.stream(kept).mapToDouble(i -> places[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> Math.exp(logs[i] - total)).toArray(),
                inner == null
                        ? List.of()
                        : Arrays.stream(kept)
                                .mapToObj(i -> Objects.requireNonNull(inner.get(places[i] + 0.0)))
                                .toList());
    }
}
