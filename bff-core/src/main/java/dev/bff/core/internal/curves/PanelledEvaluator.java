package dev.bff.core.internal.curves;

import com.google.common.base.Suppliers;
import dev.bff.api.Integral;
import dev.bff.core.internal.numerics.Chebyshev;
import dev.bff.core.internal.priors.HypothesisPair;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Answers a search from polynomials, for a function whose every call costs a pass over many studies.
 *
 * <p>A pass gives many neighbouring values for the price of one. So each short panel of log |ω| that the search enters
 * is evaluated once, at Chebyshev points. Where half of the points do not give the same answer, the pass is made.
 */
final class PanelledEvaluator implements Evaluator {
    /** A panel is one step of the search, in log |ω|. */
    private static final double WIDTH = 0.5;

    private static final Chebyshev FINE = Chebyshev.withEnds(16);
    private static final Chebyshev COARSE = Chebyshev.withEnds(8);

    private record Panel(double start, double sign) {}

    private final Evaluator costly;
    private final Supplier<SearchRange> searchRange;
    private final Map<Panel, double[]> panels = new HashMap<>();

    PanelledEvaluator(Evaluator costly) {
        this.costly = costly;
        searchRange = Suppliers.memoize(costly::searchRange);
    }

    @Override
    public Integral[] at(double[] omegas, Demand demand) {
        double size = omegas.length == 1 && demand == Demand.SEARCH ? Math.abs(omegas[0]) : 0;
        if (size
                        < 2
                                * Math.max(
                                        HypothesisPair.SMALLEST_EFFECT,
                                        searchRange().domain().floor())
                || size > searchRange().domain().limit() / 2) {
            return costly.at(omegas, demand);
        }
        double position = Math.log(size) / WIDTH;
        var panel = new Panel(Math.floor(position), Math.signum(omegas[0]));
        double[] values = panels.computeIfAbsent(panel, this::evaluate);
        double t = 2 * (position - panel.start) - 1;
        double fine = Chebyshev.sum(FINE.coefficients(values), t);
        double coarse = Chebyshev.sum(COARSE.coefficients(everyOther(values)), t);
        double allowed =
                searchRange().noise() + 1e-10 * Math.max(Math.abs(values[0]), Math.abs(values[values.length - 1]));
        return Math.abs(fine - coarse) <= allowed
                ? new Integral[] {new Integral(fine, allowed, 0)}
                : costly.at(omegas, demand);
    }

    private double[] evaluate(Panel panel) {
        double[] omegas = FINE.sample(t -> panel.sign * Math.exp(WIDTH * (panel.start + 0.5 * (1 + t))));
        return Arrays.stream(costly.at(omegas, Demand.SEARCH))
                .mapToDouble(Integral::logValue)
                .toArray();
    }

    private static double[] everyOther(double[] values) {
        return IntStream.rangeClosed(0, values.length / 2)
                .mapToDouble(i -> values[2 * i])
                .toArray();
    }

    @Override
    public SearchRange searchRange() {
        return searchRange.get();
    }
}
