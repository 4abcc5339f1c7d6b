package dev.bff.core;

import dev.bff.api.Integral;
import dev.bff.api.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The function ω ↦ BF10(ω), of one study or of many. It is immutable, and each call computes afresh.
 *
 * <p>Every method throws {@link InvalidInputException} for an ω that the prior does not allow, and all but
 * {@link #integrals} throw {@link IntegrationException} for an integral that misses its tolerance.
 */
public abstract class BayesFactorFunction {
    BayesFactorFunction() {}

    abstract Evaluator evaluator();

    static BayesFactorFunction of(Supplier<Evaluator> evaluators) {
        return new BayesFactorFunction() {
            @Override
            Evaluator evaluator() {
                return evaluators.get();
            }
        };
    }

    /** Returns the product of the studies' functions, without asking whether their effects are on one scale. */
    public static BayesFactorFunction product(List<Study> studies) {
        if (studies.isEmpty()) {
            throw new InvalidInputException("There are no studies to pool.");
        }
        List<Study> copy = List.copyOf(studies);
        return of(() -> ProductEvaluator.of(copy));
    }

    /** Returns log BF10 at one effect. */
    public final double logBf10(double omega) {
        return evaluator().at(new double[] {omega}, Evaluator.Demand.STRICT)[0].logValue();
    }

    /** Returns log BF10 at each effect of a grid. This is much faster than one call for each. */
    public final double[] logBf10(Grid grid) {
        Integral[] integrals = evaluator().at(grid.values(), Evaluator.Demand.STRICT);
        double[] values = new double[integrals.length];
        Arrays.setAll(values, i -> integrals[i].logValue());
        return values;
    }

    /** Returns each log BF10 with its estimated error and cost, whether or not it meets the tolerance. */
    public final List<Integral> integrals(Grid grid) {
        return List.of(evaluator().at(grid.values(), Evaluator.Demand.NONE));
    }

    /** Returns the global maximum alone. */
    public final Point maximum() {
        Evaluator evaluator = evaluator();
        return highest(searches(evaluator, evaluator.terrain()));
    }

    /** Returns the maximum and the crossings. */
    public final Summary summary() {
        return summary(evaluator());
    }

    /** Returns the curve on a grid that follows the data. */
    public final Curve curve() {
        Evaluator evaluator = evaluator();
        Summary summary = summary(evaluator);
        double[] omegas = summary.defaultGrid().values();
        return new Curve(omegas, evaluator.at(omegas, Evaluator.Demand.STRICT), summary);
    }

    /** Returns the curve on this grid. */
    public final Curve curve(Grid grid) {
        Evaluator evaluator = evaluator();
        return new Curve(grid.values(), evaluator.at(grid.values(), Evaluator.Demand.STRICT), summary(evaluator));
    }

    /** Returns the curves of several functions, on one grid that is wide enough for all. */
    public static List<Curve> curves(List<? extends BayesFactorFunction> functions) {
        List<Summary> summaries =
                functions.stream().map(BayesFactorFunction::summary).toList();
        double[] omegas = Grid.round(
                        summaries.stream()
                                .mapToDouble(summary -> summary.defaultGrid().min())
                                .min()
                                .orElseThrow(),
                        summaries.stream()
                                .mapToDouble(summary -> summary.defaultGrid().max())
                                .max()
                                .orElseThrow())
                .values();
        return IntStream.range(0, functions.size())
                .mapToObj(i -> new Curve(
                        omegas,
                        ((BayesFactorFunction) functions.get(i)).evaluator().at(omegas, Evaluator.Demand.STRICT),
                        summaries.get(i)))
                .toList();
    }

    private static Summary summary(Evaluator evaluator) {
        Evaluator.Terrain terrain = evaluator.terrain();
        List<CurveSearch> searches = searches(evaluator, terrain);
        Point maximum = highest(searches);
        var crossings = new ArrayList<Point>();
        searches.forEach(search -> crossings.addAll(search.crossings(EvidenceScale.LEVELS)));
        return new Summary(maximum, crossings, terrain);
    }

    private static List<CurveSearch> searches(Evaluator evaluator, Evaluator.Terrain terrain) {
        double atZero = evaluator.at(new double[] {0}, Evaluator.Demand.SEARCH)[0].logValue();
        return terrain.signs().stream()
                .map(sign -> new CurveSearch(evaluator, terrain, sign, atZero))
                .toList();
    }

    private static Point highest(List<CurveSearch> searches) {
        return searches.stream()
                .map(CurveSearch::maximum)
                .max(Comparator.comparingDouble(Point::logBf10))
                .orElseThrow();
    }
}
