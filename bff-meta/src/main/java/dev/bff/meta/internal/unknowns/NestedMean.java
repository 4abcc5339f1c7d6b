package dev.bff.meta.internal.unknowns;

import com.google.common.primitives.Doubles;
import dev.bff.api.Distribution;
import dev.bff.api.Integral;
import dev.bff.api.Integrator;
import dev.bff.api.LogSum;
import dev.bff.api.Peak;
import dev.bff.api.SubModel;
import dev.bff.api.Unknown;
import dev.bff.api.UsualPriors;
import dev.bff.core.IntegrationException;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import dev.bff.core.internal.numerics.Integrals;
import dev.bff.core.internal.numerics.LineRule;
import dev.bff.core.internal.providers.Guard;
import dev.bff.core.internal.text.Digits;
import dev.bff.meta.internal.pooling.Threads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * M(θ), the mean of a model's likelihood over the priors of its unknowns, by one {@link LineRule} inside another.
 *
 * <p>Each rule is held to the tolerance, so M's relative error is at most their number times that. The first two are scanned for further peaks, and so is any whose prior has a heavy tail.
 * Each θ is computed afresh, so that no value depends on what was computed before.
 */
final class NestedMean {
    /** It takes over the outermost integral where a corner that the prior did not name defeats the trapezoid rule. */
    private static final Integrator FALLBACK = new GaussKronrodIntegrator();

    /** The limit on the work of one θ, in values of the likelihood. Four unknowns at the tightest tolerance take a tenth of it. */
    private static final long MOST_VALUES = 500_000_000;

    /** A request to cancel is looked for after so many values. It is a power of two, for the mask. */
    private static final int BETWEEN_CHECKS = 1024;

    /**
     * The terms of the sum over one piece of an unknown's prior, given the unknowns before it.
     *
     * @param substitution null if the places are the prior's own points
     * @param offset what is added to the drawn value
     * @param step that of the places
     * @param logMasses the log of each term
     * @param inner the next unknown's sums at each term, if they were kept
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once built.
    record Terms(
            @Nullable Substitution substitution,
            double offset,
            double step,
            double[] places,
            double[] logMasses,
            List<List<Terms>> inner) {
        double value(int term) {
            return offset
                    + (substitution == null
                            ? places[term]
                            : substitution.at(places[term]).value());
        }
    }

    final SubModel model;
    final Optional<Foresight> foresight;
    final Guard guard;
    final Threads threads;

    /** It takes the place of the first two rules. It needs some hundred values for each, so a third would take hours. */
    private final Optional<Integrator> chosen;

    /** For each unknown, the pieces on which its prior is smooth. A prior of points has none. */
    private final List<List<Substitution>> pieces;

    /** The positions of the unknowns that have a density. */
    private final int[] continuous;

    NestedMean(
            SubModel model, Optional<Foresight> foresight, Optional<Integrator> chosen, Guard guard, Threads threads) {
        this.chosen = chosen;
        this.model = model;
        this.foresight = foresight;
        this.guard = guard;
        this.threads = threads;
        double finest = foresight.map(Foresight::finest).orElse(Double.POSITIVE_INFINITY);
        pieces = model.unknowns().stream()
                .map(unknown -> Substitution.of(unknown, finest))
                .toList();
        continuous = IntStream.range(0, pieces.size())
                .filter(i -> !pieces.get(i).isEmpty())
                .toArray();
    }

    static boolean isFixed(Unknown unknown) {
        return unknown.prior() instanceof Distribution.Discrete prior
                && prior.points().size() == 1;
    }

    /** Tells whether its first unknown is a τ that need not be 0. */
    boolean hasHeterogeneity() {
        return model.unknowns().stream()
                .limit(1)
                .anyMatch(first -> first.role() == Unknown.Role.HETEROGENEITY
                        && !first.prior().equals(UsualPriors.fixed(0)));
    }

    /** Returns the number of rules that are nested. */
    int rules() {
        return continuous.length;
    }

    /** Returns log M(θ). Where that is x below the reference, it may have x times the error. */
    double logMean(double effect, double tolerance, double reference) {
        return guard.call(
                "computing its likelihood",
                () -> new Pass(effect, tolerance, 0, 0).over(0, Double.NEGATIVE_INFINITY, reference));
    }

    /**
     * Returns the terms of M(θ), which are a lattice of the unknowns' posterior at that θ.
     *
     * @param kept how many of the first unknowns the lattice has
     * @param error that allowed in a chance of the first unknown that has a density. The others get three digits
     * @param logAllowed the log of an absolute error that is allowed in any case
     */
    List<Terms> terms(double effect, int kept, double error, double logAllowed) {
        return guard.call("computing its likelihood", () -> {
            var pass = new Pass(effect, (kept > 1 ? 0.003 : 0.05) * error, kept, error);
            pass.over(0, logAllowed, Double.NEGATIVE_INFINITY);
            return pass.last;
        });
    }

    /** The integrals at one θ. An instance is for one thread. */
    private final class Pass {
        private final SubModel.LogLikelihood likelihood = model.logLikelihood();
        private final double[] values = new double[pieces.size()];
        private final LineRule[] rules = new LineRule[pieces.size()];
        private final double effect;
        private final double tolerance;
        private final int kept;
        private long work;

        /** The terms of the sum that was finished last, if its unknown is kept. */
        private List<Terms> last = List.of();

        Pass(double effect, double tolerance, int kept, double error) {
            this.effect = effect;
            this.tolerance = tolerance;
            this.kept = kept;
            for (int depth : continuous) {
                rules[depth] = depth == continuous[0] && depth < kept
                        ? new LineRule(error).resolving()
                        : new LineRule(tolerance);
            }
        }

        /** Returns the log of the mean over the unknowns from this one on, at the present values of those before it. */
        double over(int depth, double logAllowed, double reference) {
            if (depth == values.length) {
                return value();
            }
            double offset = model.unknowns().get(depth).role() == Unknown.Role.INCREMENT ? values[depth - 1] : 0;
            var sum = new Sum(depth, offset, reference);
            double total = pieces.get(depth).isEmpty() ? sum.overPoints(logAllowed) : Double.NEGATIVE_INFINITY;
            for (Substitution piece : pieces.get(depth)) {
                double part = sum.over(piece, logAllowed);
                total = total == Double.NEGATIVE_INFINITY ? part : LogSum.of(total, part);
            }
            last = sum.terms;
            return total;
        }

        private double value() {
            if ((work++ & (BETWEEN_CHECKS - 1)) == 0) {
                threads.checkCancelled();
                if (work > MOST_VALUES) {
                    throw unconverged("its unknowns");
                }
            }
            double value = likelihood.at(effect, values);
            if (!(value < Double.POSITIVE_INFINITY)) {
                throw guard.fault(
                        "returned " + value + " for its log likelihood at the effect " + effect + " and the unknowns "
                                + Arrays.toString(values),
                        null);
            }
            return value;
        }

        private IntegrationException unconverged(String what) {
            return IntegrationException.unconverged(
                    "The integral over " + what + " in the model " + model.name()
                            + " did not converge at the effect " + Digits.rounded(effect, 4)
                            + ". Its prior and its likelihood must be smooth: check the studies' units, or allow a larger tolerance.");
        }

        /** The sum over one unknown. */
        private final class Sum {
            private final int depth;
            private final double offset;
            private final double reference;
            private final List<Terms> terms;
            private final Map<Double, List<Terms>> inner;

            Sum(int depth, double offset, double reference) {
                this.depth = depth;
                this.offset = offset;
                this.reference = reference;
                terms = depth < kept ? new ArrayList<>() : List.of();
                inner = depth + 1 < kept ? new HashMap<>() : Map.of();
            }

            private double term(double place, double value, double logWeight, double logAllowed) {
                if (logWeight == Double.NEGATIVE_INFINITY) {
                    return logWeight;
                }
                values[depth] = offset + value;
                double log = logWeight + Pass.this.over(depth + 1, logAllowed - logWeight, reference - logWeight);
                if (depth + 1 < kept) {
                    inner.put(place + 0.0, last);
                }
                return log;
            }

            double overPoints(double logAllowed) {
                var prior = (Distribution.Discrete) model.unknowns().get(depth).prior();
                double[] points = Doubles.toArray(prior.points());
                double[] logs = new double[points.length];
                Arrays.setAll(
                        logs,
                        i -> term(
                                points[i],
                                points[i],
                                Math.log(prior.probabilities().get(i)),
                                logAllowed));
                if (depth < kept) {
                    keep(null, 0, points, logs);
                }
                return logs.length == 1 ? logs[0] : LogSum.of(logs);
            }

            double over(Substitution piece, double logAllowed) {
                LineRule.Integrand integrand = (v, allowed) -> {
                    Substitution.Node node = piece.at(v);
                    return term(v, node.value(), node.logWeight(), allowed);
                };
                LineRule rule = rules[depth];
                LineRule.Scan scan = scan(piece);
                if (chosen.isPresent() && kept == 0 && depth <= continuous[Math.min(1, continuous.length - 1)]) {
                    return by(chosen.orElseThrow(), integrand, scan);
                }
                if (scan.start() != 0) {
                    rule.startingAt(new Peak(scan.start(), 1));
                }
                double total = rule.of(integrand, logAllowed, reference, scan);
                if (Double.isNaN(total) && depth == continuous[0] && kept == 0) {
                    total = by(FALLBACK, integrand, scan);
                }
                if (Double.isNaN(total)) {
                    throw unconverged(model.unknowns().get(depth).name());
                }
                if (depth < kept) {
                    double[] nodes = rule.nodes();
                    double logStep = Math.log(rule.nodeStep());
                    keep(
                            piece,
                            rule.nodeStep(),
                            nodes,
                            Arrays.stream(nodes)
                                    .map(v -> rule.valueAt(v) + logStep)
                                    .toArray());
                }
                return total;
            }

            private LineRule.Scan scan(Substitution piece) {
                if (depth == continuous[0]) {
                    return foresight.isPresent() && piece.isHalfLine()
                            ? foresight.get().scan(piece, effect)
                            : LineRule.Scan.WHOLE;
                }
                return depth == continuous[0] + 1 || piece.hasHeavyTail()
                        ? LineRule.Scan.UNTIL_COLLAPSE
                        : LineRule.Scan.NONE;
            }

            /** Returns the log integral by an integrator, whose error is relative to the size of the log. */
            private double by(Integrator integrator, LineRule.Integrand integrand, LineRule.Scan scan) {
                double highest = integrand.at(scan.start(), Double.NEGATIVE_INFINITY);
                DoubleFunction<Integral> less = shift -> Integrals.overRealLine(
                        v -> integrand.at(v, Double.NEGATIVE_INFINITY) - shift,
                        List.of(new Peak(0, 1), new Peak(scan.start(), 1)),
                        integrator,
                        0.1 * tolerance);
                // So the integrand is scaled until that log is small.
                double shift = Double.isFinite(highest) ? highest : 0;
                Integral integral = less.apply(shift);
                if (Math.abs(integral.logValue()) > 10 && Double.isFinite(integral.logValue())) {
                    shift += integral.logValue();
                    integral = less.apply(shift);
                }
                double log = shift + integral.logValue();
                if (!integrator.isApproximate()
                        && log > Double.NEGATIVE_INFINITY
                        && !(integral.error() <= tolerance * Math.max(1, reference - log) + 1e-12 * Math.abs(log))) {
                    throw IntegrationException.missed(
                            "the mean over " + model.unknowns().get(depth).name(), integral, integrator, tolerance);
                }
                return log;
            }

            private void keep(@Nullable Substitution piece, double step, double[] places, double[] logMasses) {
                terms.add(new Terms(
                        piece,
                        offset,
                        step,
                        places,
                        logMasses,
                        inner.isEmpty()
                                ? List.of()
                                : Arrays.stream(places)
                                        .mapToObj(place -> inner.getOrDefault(place + 0.0, List.of()))
                                        .toList()));
            }
        }
    }
}
