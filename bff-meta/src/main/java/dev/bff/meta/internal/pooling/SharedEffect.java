package dev.bff.meta.internal.pooling;

import dev.bff.api.Likelihood;
import dev.bff.core.Model;
import dev.bff.core.Study;
import dev.bff.core.internal.numerics.Frame;
import dev.bff.core.internal.numerics.Interpolant;
import dev.bff.core.internal.numerics.Memo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;

/**
 * The likelihood ratio of studies that share one effect θ: log LR(θ) = Σᵢ log LRᵢ(λᵢ(θ)), added with compensation for rounding.
 *
 * <p>The sum of very many studies is answered from an {@link Interpolant}, to a twentieth of the tolerance.
 */
public final class SharedEffect implements JointLikelihood {
    /** The sums that are remembered. It bounds memory, and changes no result. */
    private static final int MOST_REMEMBERED = 100_000;

    /** The studies that one thread sums at a time. More than this are answered from polynomials. */
    private static final int CHUNK = 4096;

    private final List<Study> studies;
    private final Model unit;
    private final Threads threads;
    private final double[] shares;
    private final Likelihood whole;

    private record Product(DoubleUnaryOperator logRatio, Shape shape) implements Likelihood {
        @Override
        public double logLikelihoodRatio(double noncentrality) {
            return logRatio.applyAsDouble(noncentrality);
        }
    }

    public SharedEffect(List<Study> studies, Threads threads) {
        this.threads = threads;
        this.studies = studies;
        unit = JointLikelihood.unitOf(studies);
        shares = studies.stream()
                .mapToDouble(study ->
                        JointLikelihood.multiplier(study) / unit.effectScale().noncentrality(1))
                .toArray();
        Likelihood.Shape shape = Collections.min(
                studies.stream().map(study -> study.likelihood().shape()).toList());
        whole = new Product(studies.size() <= CHUNK ? lambda -> sum(lambda, 0, studies.size()) : interpolated(), shape);
    }

    private DoubleUnaryOperator interpolated() {
        Threads quiet = threads.withoutProgress();
        List<Integer> starts = IntStream.iterate(0, start -> start < studies.size(), start -> start + CHUNK)
                .boxed()
                .toList();
        var passes = new AtomicLong();
        UnaryOperator<double[]> pass = lambdas -> {
            threads.progress("Passes over the studies", passes.incrementAndGet(), -1);
            List<double[]> parts = quiet.map(
                    "Studies",
                    starts,
                    start -> Arrays.stream(lambdas)
                            .map(lambda -> sum(lambda, start, Math.min(studies.size(), start + CHUNK)))
                            .toArray());
            return IntStream.range(0, lambdas.length)
                    .mapToDouble(i -> Sum.of(
                                    parts.stream().mapToDouble(part -> part[i]).toArray())
                            .getAsDouble())
                    .toArray();
        };
        double width =
                4 / Math.sqrt(Arrays.stream(shares).map(share -> share * share).sum());
        double allowed = 0.05 * Math.min(unit.tolerance(), 1e-10);
        var interpolant = new Interpolant(pass, new Frame(0, width), new Interpolant.Allowance(allowed, allowed));
        return lambda -> lambda == 0 ? 0 : interpolant.applyAsDouble(lambda);
    }

    @Override
    public Model unit() {
        return unit;
    }

    @Override
    public Likelihood whole() {
        return whole;
    }

    /** Each pool is the whole less one study, and the pools probe the same points, so the whole is remembered. */
    @Override
    public List<Double> leaveOneOut(double omega) {
        var totals = new Memo<Double, Double>(MOST_REMEMBERED);
        return threads.map(
                "Leaving one out",
                IntStream.range(0, studies.size()).boxed().toList(),
                left -> logBf10(omega, lambda -> {
                    double total = totals.get(lambda, key -> sum(key, 0, studies.size()));
                    double own = sum(lambda, left, left + 1);
                    // Subtracting a term that dwarfs the rest would lose their digits.
                    return Math.abs(own) < 100 * Math.max(1, Math.abs(total - own))
                            ? total - own
                            : sum(lambda, 0, left) + sum(lambda, left + 1, studies.size());
                }));
    }

    /** Each pool is the one before and a study more, so the sum at each point is carried forward. */
    @Override
    public List<Double> cumulative(double omega) {
        record Prefix(int count, double sum) {}
        var prefixes = new Memo<Double, Prefix>(MOST_REMEMBERED);
        var values = new ArrayList<Double>();
        for (int size = 1; size <= studies.size(); size++) {
            int count = size;

            values.add(logBf10(omega, lambda -> {
                Prefix known = prefixes.get(lambda, key -> new Prefix(0, 0));
                var longer = new Prefix(count, known.sum + sum(lambda, known.count, count));
                prefixes.put(lambda, longer);
                return longer.sum;
            }));
            threads.progress("Accumulating", size, studies.size());
        }
        return values;
    }

    private double logBf10(double omega, DoubleUnaryOperator logRatio) {
        return unit.given(new Product(logRatio, whole.shape())).logBf10(omega);
    }

    private double sum(double lambda, int from, int to) {
        Sum sum = Sum.create();
        for (int i = from; i < to; i++) {
            sum.add(studies.get(i).likelihood().logLikelihoodRatio(lambda * shares[i]));
        }
        return sum.getAsDouble();
    }
}
