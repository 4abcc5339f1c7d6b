package dev.bff.meta.internal.pooling;

import com.google.common.collect.Lists;
import dev.bff.api.Peak;
import dev.bff.core.internal.numerics.Interpolant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;

/**
 * The joint likelihood of a mean effect μ at a given heterogeneity τ: log L(μ, τ) = Σᵢ log E[LRᵢ(μ + τε)], with ε standard normal.
 *
 * <p>At each τ the sum is as smooth in μ as one of its terms is, however many studies there are. So it is computed at a few
 * Chebyshev points and answered from an {@link Interpolant}, to within the rounding error of its terms, 2e-12 √k for k studies.
 * A few studies that have closed forms are simply added up.
 */
final class BlurredProduct implements Blurred {
    /** Up to about this many closed forms cost no more to add up than a polynomial of degree 18 costs to fit and read. */
    static final int FEW = 24;
    /** The studies that one thread sums at a time. It is fixed, so that the sums do not depend on the threads. */
    private static final int CHUNK = 64;
    /** The values of τ that are remembered. It bounds memory, and changes no result. */
    private static final int MOST_KEPT = 20_000;

    private final List<? extends Blurred> parts;
    private final int studies;
    private final boolean cheap;
    private final Peak frame;
    private final Threads threads;
    private final Interpolant.Allowance allowance;
    private final Map<Double, DoubleUnaryOperator> slices = new ConcurrentHashMap<>();
    private final Map<Double, DoubleUnaryOperator> sums = new ConcurrentHashMap<>();
    private final AtomicLong passes = new AtomicLong();

    /**
     * Adds up the parts.
     *
     * @param frame the centre of the studies' estimates, and a typical standard error
     * @param studies the number of studies in all the parts, whose rounding errors add up
     */
    BlurredProduct(List<? extends Blurred> parts, Peak frame, int studies, Threads threads) {
        this.parts = parts;
        this.frame = frame;
        this.studies = studies;
        this.threads = threads;
        cheap = parts.size() <= FEW
                && parts.stream().allMatch(part -> part instanceof BlurredStudy study && study.hasClosedForm());
        allowance = new Interpolant.Allowance(noise(studies), 3e-14);
    }

    int studies() {
        return studies;
    }

    static double noise(int studies) {
        return 2e-12 * Math.sqrt(studies);
    }

    @Override
    public DoubleUnaryOperator at(double tau) {
        DoubleUnaryOperator slice = slices.get(tau);
        if (slice == null) {
            slice = cheap
                    ? direct(tau)
                    : new Interpolant(
                            means -> pass(tau, means),
                            new Peak(frame.location(), 4 * Math.hypot(frame.width(), tau)),
                            allowance);
            if (slices.size() >= MOST_KEPT) {
                slices.clear();
            }
            slices.put(tau, slice);
        }
        return slice;
    }

    /** Returns the sum at a τ for a caller that wants few means there. A few studies are then simply added up. */
    DoubleUnaryOperator sparselyAt(double tau) {
        return cheap || parts.size() > FEW ? at(tau) : sums.computeIfAbsent(tau, this::direct);
    }

    private DoubleUnaryOperator direct(double tau) {
        DoubleUnaryOperator[] terms = parts.stream().map(part -> part.at(tau)).toArray(DoubleUnaryOperator[]::new);
        return mean -> {
            double sum = 0;
            for (DoubleUnaryOperator term : terms) {
                sum += term.applyAsDouble(mean);
            }
            return sum;
        };
    }

    private double[] pass(double tau, double[] means) {
        if (parts.size() > CHUNK) {
            threads.progress("Passes over the studies", passes.incrementAndGet(), -1);
        }
        List<double[]> chunks = threads.withoutProgress().map("Studies", Lists.partition(parts, CHUNK), chunk -> {
            double[] sum = new double[means.length];
            for (Blurred part : chunk) {
                DoubleUnaryOperator term = part.at(tau);
                for (int i = 0; i < means.length; i++) {
                    sum[i] += term.applyAsDouble(means[i]);
                }
            }
            return sum;
        });
        return IntStream.range(0, means.length)
                .mapToDouble(
                        i -> Sum.of(chunks.stream().mapToDouble(sum -> sum[i]).toArray())
                                .getAsDouble())
                .toArray();
    }
}
