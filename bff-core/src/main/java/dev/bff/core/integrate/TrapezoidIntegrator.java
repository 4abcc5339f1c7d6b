package dev.bff.core.integrate;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.bff.api.BuiltIn;
import dev.bff.api.Distribution;
import dev.bff.api.Integral;
import dev.bff.api.Integrand;
import dev.bff.api.Integrator;
import dev.bff.api.PriorAverage;
import dev.bff.api.ScaleMixture;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apiguardian.api.API;

/**
 * The trapezoid rule, which converges geometrically for smooth integrands on the real line. Halving the step gives the
 * error estimate.
 *
 * <p>Along a curve it evaluates the likelihood once, on a lattice that every ω shares. Integrals too sharp or too
 * small for that lattice are summed in log space, in windows around their peaks. A prior that ω does more than stretch meets the
 * likelihood on shared cells instead.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class TrapezoidIntegrator implements Integrator, BuiltIn {
    /** It only ends the work on an integrand that does not converge, whose error is then reported as a miss. */
    private static final int MOST_NODES = 1 << 17;

    /** When so many halvings have not halved a small change, it is rounding noise, and more nodes will not help. */
    private static final int STALLS = 3;

    /** The weights of the priors that were last used, which are the same for every study and every ω. */
    private final Cache<List<Object>, PriorWeights> weights = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(256)
            .softValues()
            .build();

    /** The moments of the other priors that were last used, one for each ω. */
    private final Cache<Distribution.Continuous, PriorMoments> moments = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(2048)
            .softValues()
            .build();

    private final Stencils stencils = new Stencils();

    @Override
    public String id() {
        return "trapezoid";
    }

    @Override
    public String description() {
        return "Trapezoid rule on a lattice that a whole curve shares";
    }

    @Override
    public Integral integrate(Integrand integrand, double tolerance) {
        return CountedFunction.sumOverWindows(integrand, tolerance, (f, window) -> halve(f, window, tolerance));
    }

    @Override
    public Function<double[], Integral[]> sweep(ScaleMixture mixture, double tolerance) {
        List<Object> key = List.of(mixture.logPrior(), mixture.isEven());
        PriorWeights prior = weights.getIfPresent(key);
        if (prior == null) {
            prior = new PriorWeights(mixture);
            weights.put(key, prior);
        }
        return new LatticeSweep(mixture, prior, stencils, tolerance);
    }

    @Override
    public Function<Distribution.Continuous, Integral> sweepPriors(PriorAverage average, double tolerance) {
        return new CellSweep(average, this::momentsOf, tolerance);
    }

    private PriorMoments momentsOf(Distribution.Continuous prior) {
        PriorMoments known = moments.getIfPresent(prior);
        if (known == null) {
            known = new PriorMoments(prior);
            moments.put(prior, known);
        }
        return known;
    }

    private static Integral halve(DoubleUnaryOperator f, Window window, double tolerance) {
        double step = Window.dyadic(Math.max(window.width(), (window.to() - window.from()) * 8 / MOST_NODES));
        double start = Math.floor(window.from() / step) * step;
        int intervals = (int) Math.ceil((window.to() - start) / step);
        double sum = sum(f, window, start, step, intervals + 1);
        double logValue = window.top() + Math.log(sum * step);
        double change = Double.POSITIVE_INFINITY;
        int halvings = 0;
        for (int stalls = 0; intervals < MOST_NODES && stalls < STALLS; intervals *= 2) {
            sum += sum(f, window, start + step / 2, step, intervals);
            step /= 2;
            double previousChange = change;
            double refined = window.top() + Math.log(sum * step);
            change = Math.abs(refined - logValue);
            logValue = refined;
            double target = 0.5 * tolerance * Math.max(1, Math.abs(logValue));
            // Two sums can agree by chance, so the pair before them must have come close as well. Many halvings
            // suggest a corner, where convergence is slow and chance agreement likely, so it must then be very close.
            double closeBefore = ++halvings <= 3 ? 100 * Math.sqrt(target) : 4 * target;
            boolean converged = change <= target && previousChange <= closeBefore;
            if (converged || Math.max(change, previousChange) <= window.unavoidableError(0)) {
                return new Integral(logValue, change, 0);
            }
            stalls += change < 1e-3 && change > previousChange / 2 ? 1 : 0;
        }
        return new Integral(logValue, Math.max(change, 2 * tolerance * Math.max(1, Math.abs(logValue))), 0);
    }

    private static double sum(DoubleUnaryOperator f, Window window, double start, double step, int nodes) {
        double sum = 0;
        for (int node = 0; node < nodes; node++) {
            sum += Math.exp(f.applyAsDouble(start + node * step) - window.top());
        }
        return sum;
    }
}
