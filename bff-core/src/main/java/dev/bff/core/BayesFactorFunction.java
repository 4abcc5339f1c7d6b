package dev.bff.core;

import dev.bff.api.Code;
import dev.bff.api.Integral;
import dev.bff.api.InvalidInputException;
import dev.bff.core.internal.curves.CurveSearch;
import dev.bff.core.internal.curves.Evaluator;
import dev.bff.core.internal.curves.ProductEvaluator;
import dev.bff.core.internal.curves.QuotientEvaluator;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * The function ω ↦ BF10(ω), of one study or of many. It is immutable, and each call computes afresh.
 *
 * <p>Every method throws {@link InvalidInputException} for an ω that the prior does not allow, and all but
 * {@link #integrals} throw {@link IntegrationException} for an integral that misses its tolerance.
 */
@API(status = API.Status.STABLE, since = "0.1.0")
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
            throw InvalidInputException.of(Code.NO_ROWS, "There are no studies to pool.");
        }
        List<Study> copy = List.copyOf(studies);
        List<Supplier<Evaluator>> factors = copy.stream()
                .<Supplier<Evaluator>>map(study -> () -> study.evaluatorAmong(copy.size()))
                .toList();
        return of(() ->
                ProductEvaluator.of(factors, copy.get(0).model().quadrature().workers()));
    }

    /** Returns this function over another: the evidence of some data, given the part of them that the other holds. */
    public final BayesFactorFunction dividedBy(BayesFactorFunction other) {
        return of(() -> new QuotientEvaluator(evaluator(), other.evaluator()));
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
        return CurveSearch.ofMaximum(evaluator()).maximum();
    }

    /** Returns a summary that has the maximum and tells whether it is on a plateau, but has no crossings. */
    public final Summary briefSummary() {
        return Summary.of(CurveSearch.ofMaximum(evaluator()));
    }

    /** Returns the maximum and the crossings. */
    public final Summary summary() {
        return search(evaluator());
    }

    /** Returns the curve on a grid that follows the data. */
    public final Curve curve() {
        return curves(List.of(this)).get(0);
    }

    /** Returns the curve on this grid. If only the search for its summary fails, the {@linkplain Summary#failure summary} says so. */
    public final Curve curve(Grid grid) {
        Evaluator evaluator = evaluator();
        return new Curve(grid.values(), evaluator.at(grid.values(), Evaluator.Demand.STRICT), points -> {
            try {
                return search(evaluator);
            } catch (IntegrationException | PluginException | InvalidInputException e) {
                return Summary.ofFailure(points, e);
            }
        });
    }

    /** Returns the curves of several functions, on one grid that is wide enough for all. */
    public static List<Curve> curves(List<? extends BayesFactorFunction> functions) {
        List<Evaluator> evaluators =
                functions.stream().map(BayesFactorFunction::evaluator).toList();
        List<Summary> summaries =
                evaluators.stream().map(BayesFactorFunction::search).toList();
        double[] omegas = Summary.commonGrid(summaries).values();
        return IntStream.range(0, functions.size())
                .mapToObj(i -> new Curve(
                        omegas, evaluators.get(i).at(omegas, Evaluator.Demand.STRICT), points -> summaries.get(i)))
                .toList();
    }

    private static Summary search(Evaluator evaluator) {
        return Summary.of(CurveSearch.of(evaluator, evaluator.searchRange(), EvidenceScale.LEVELS), evaluator);
    }
}
