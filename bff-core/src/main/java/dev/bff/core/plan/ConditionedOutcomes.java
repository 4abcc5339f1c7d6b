package dev.bff.core.plan;

import dev.bff.api.Code;
import dev.bff.api.Conditioning;
import dev.bff.api.Distribution;
import dev.bff.api.InvalidInputException;
import dev.bff.core.Analysis;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The outcomes of a test that conditions on a total: those at each total, weighted by its probability. */
final class ConditionedOutcomes implements Outcomes {
    /** Each total costs a search of its own, so this bounds the time. The limit is stated to users. */
    private static final int MOST_TOTALS = 1500;
    /** All the totals that are less likely than this hold under 1e-8, the tolerance of a chance. */
    private static final double NEGLIGIBLE = 1e-10;

    private final List<Double> weights = new ArrayList<>();
    private final List<Outcomes> parts;

    ConditionedOutcomes(Model model, Conditioning conditioning, double omega, double trueEffect) {
        Distribution.Discrete totals = conditioning.totals().apply(model.testValues(), trueEffect);
        var likely = new ArrayList<Double>();
        for (int i = 0; i < totals.points().size(); i++) {
            if (totals.probabilities().get(i) > NEGLIGIBLE) {
                likely.add(totals.points().get(i));
                weights.add(totals.probabilities().get(i));
            }
        }
        if (likely.size() > MOST_TOTALS) {
            throw InvalidInputException.of(
                    Code.OVER_LIMIT,
                    conditioning.baseline().name(),
                    "This design has more than " + MOST_TOTALS
                            + " likely totals, which is the limit of an exact plan: at that size, plan for a normal estimate and its standard error.");
        }
        Analysis analysis = model.analysis().with(Setting.TEST, model.test().id());
        parts = analysis.engine().map("Totals", likely, total -> {
            Model given = analysis.with(conditioning.total().name(), total).model();
            return new CountedOutcomes(given, omega, given.effectScale().noncentrality(trueEffect));
        });
    }

    private double mean(ToDoubleFunction<Outcomes> quantity) {
        return IntStream.range(0, parts.size())
                .mapToDouble(i -> weights.get(i) * quantity.applyAsDouble(parts.get(i)))
                .sum();
    }

    @Override
    public double beyond(double level, int side) {
        return mean(part -> part.beyond(level, side));
    }

    @Override
    public List<Double> levels() {
        return parts.stream().flatMap(part -> part.levels().stream()).toList();
    }

    /** The totals' teeth fall at different sizes, and mostly cancel. */
    @Override
    public double grain(double level) {
        return 0.25 * mean(part -> part.grain(level));
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }
}
