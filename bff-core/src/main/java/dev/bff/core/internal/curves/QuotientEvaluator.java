package dev.bff.core.internal.curves;

import dev.bff.api.Integral;
import dev.bff.core.internal.numerics.Integrals;
import java.util.Arrays;
import java.util.List;

/** Evaluates the ratio of two Bayes factor functions. */
public record QuotientEvaluator(Evaluator above, Evaluator below) implements Evaluator {
    @Override
    public Integral[] at(double[] omegas, Demand demand) {
        Integral[] ratios = above.at(omegas, demand);
        Integral[] divisors = below.at(omegas, demand);
        Arrays.setAll(ratios, i -> Integrals.divide(ratios[i], divisors[i]));
        return ratios;
    }

    @Override
    public SearchRange searchRange() {
        SearchRange both = SearchRange.ofSum(List.of(above.searchRange(), below.searchRange()));
        // Far out, each function is huge and has too few digits left for their ratio to be searched.
        var domain = new SearchRange.Domain(
                both.domain().floor(),
                Math.min(both.domain().limit(), 1e6 * both.scales().high()));
        return new SearchRange(
                domain,
                both.scales(),
                both.signs(),
                both.course() == SearchRange.Course.CONSTANT ? both.course() : SearchRange.Course.OPEN,
                both.noise());
    }
}
